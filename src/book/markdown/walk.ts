import type { Nodes, Parents, RootContent } from 'mdast';

/** Calls `visitor` for each node under `parent`, in order. Unlike `visit`, it keeps no list of ancestors. */
export function walk(parent: Parents, visitor: (node: RootContent, parent: Parents) => void): void {
  for (const node of parent.children) {
    visitor(node, parent);
    if ('children' in node) walk(node, visitor);
  }
}

export function contains(node: Nodes, type: Nodes['type']): boolean {
  return node.type === type || ('children' in node && node.children.some((child) => contains(child, type)));
}
