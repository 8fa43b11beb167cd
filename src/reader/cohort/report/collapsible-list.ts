import { element } from '../../dom.ts';
import { text } from '../../settings.ts';

const SHOWN_AT_ONCE = 10;

/** Shows the first few items. The rest go in a `<details>` element, and are rendered when it is first opened. */
export function collapsibleList<Item>(items: Item[], view: (items: Item[]) => HTMLElement): HTMLElement[] {
  const [top, rest] = [items.slice(0, SHOWN_AT_ONCE), items.slice(SHOWN_AT_ONCE)];
  if (rest.length === 0) return top.length > 0 ? [view(top)] : [];
  const more = element('details', {}, element('summary', {}, text('reportMore', { count: rest.length })));
  more.addEventListener('toggle', () => more.append(view(rest)), { once: true });
  return [view(top), more];
}
