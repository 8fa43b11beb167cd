import { byId } from '../../dom.ts';
import { text } from '../../settings.ts';
import { statusOf, type ProgressHistory } from '../history.ts';
import type { ProgressStore } from '../store.ts';

const checkboxes = (): HTMLInputElement[] => [...document.querySelectorAll<HTMLInputElement>('#pb-chapters input')];

export function exerciseLinks(within: Element = byId('pb-chapters')): Map<string, HTMLAnchorElement> {
  const links = [...within.querySelectorAll<HTMLAnchorElement>('a[data-exercise-link]')];
  return new Map(links.map((link) => [link.dataset.exerciseLink ?? '', link]));
}

export function connectCheckboxes(store: ProgressStore): void {
  for (const checkbox of checkboxes())
    checkbox.addEventListener('change', () => store.setRead(checkbox.value, checkbox.checked));
}

/** The totals count only chapters and exercises that are still in the book. */
export function showTotals(history: ProgressHistory): void {
  const chapters = checkboxes();
  for (const checkbox of chapters) checkbox.checked = history.isRead(checkbox.value);
  showTotal('pb-read', chapters.filter(({ checked }) => checked).length, chapters.length);

  const count = (ids: string[], status: string): number =>
    ids.filter((id) => statusOf(history.exercise(id)) === status).length;
  for (const details of byId('pb-chapters').querySelectorAll('details')) {
    const ids = [...exerciseLinks(details).keys()];
    const tally = text('solvedOf', { count: count(ids, 'solved'), total: ids.length });
    details.querySelector('summary')?.replaceChildren(tally);
  }
  const links = exerciseLinks();
  if (links.size > 0) showTotal('pb-solved', count([...links.keys()], 'solved'), links.size);
  showCount('pb-assisted', 'assistedCount', count([...links.keys()], 'assisted'));

  const worked = [...history.all('attempt'), ...history.all('shown'), ...history.all('draft')].map((record) =>
    history.idOf(record),
  );
  showCount('pb-removed', 'removedCount', new Set(worked.filter((id) => !links.has(id))).size);
}

function showTotal(id: string, count: number, total: number): void {
  byId(id).textContent = text('countOf', { count, total });
  byId(id).style.setProperty('--share', String(count / total));
}

function showCount(id: string, stringKey: 'assistedCount' | 'removedCount', count: number): void {
  byId(id).hidden = count === 0;
  byId(id).textContent = text(stringKey, { count });
}
