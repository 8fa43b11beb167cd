import type { Element, ElementContent, Nodes } from 'hast';
import { selectAll } from 'hast-util-select';
import { SKIP, visit } from 'unist-util-visit';

/** Replaces each element that matches `selector` with the nodes that `replace` returns. */
export function replaceAll(tree: Nodes, selector: string, replace: (element: Element) => ElementContent[]): void {
  const matches = new Set(selectAll(selector, tree));
  if (matches.size === 0) return;
  visit(tree, 'element', (element, index = 0, parent) => {
    if (!parent || !matches.has(element)) return undefined;
    const replacement = replace(element);
    parent.children.splice(index, 1, ...replacement);
    return [SKIP, index + replacement.length];
  });
}

export function removeAll(tree: Nodes, selector: string): void {
  replaceAll(tree, selector, () => []);
}
