import type { Element, ElementContent } from 'hast';
import { select } from 'hast-util-select';
import { visit } from 'unist-util-visit';

/**
 * Properties for an element that reveals the answer. It is hidden until the exercise is solved, and is not indexed for
 * search.
 */
export const HIDDEN_UNTIL_SOLVED = { hidden: true, dataAfterwards: '', dataPagefindIgnore: '' };

function isVerdictPart({ properties }: Element): boolean {
  return 'dataVerdict' in properties || 'dataStream' in properties;
}

/** Whether a listing shows a result. If none does, "Unchecked" gives nothing away, and need not be hidden. */
export function hasResults(nodes: ElementContent[]): boolean {
  return !!select('[data-stream], [data-verdict]:not([data-verdict=unchecked])', { type: 'root', children: nodes });
}

export function hideVerdicts(nodes: ElementContent[]): ElementContent[] {
  for (const node of nodes) {
    visit(
      node,
      'element',
      (element) => void (isVerdictPart(element) && Object.assign(element.properties, HIDDEN_UNTIL_SOLVED)),
    );
  }
  return nodes;
}

export function removeVerdicts(box: Element): Element {
  visit(box, 'element', (element) => {
    element.children = element.children.filter((child) => child.type !== 'element' || !isVerdictPart(child));
  });
  return box;
}
