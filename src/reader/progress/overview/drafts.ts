import { element, byId } from '../../dom.ts';
import { text } from '../../settings.ts';
import { otherDrafts } from '../other-drafts.ts';
import type { RecordOf } from '../record.ts';
import type { ProgressStore } from '../store.ts';
import { exerciseLinks } from './totals.ts';

let listed = '';

export function showOtherDrafts(store: ProgressStore): void {
  const drafts = otherDrafts(store.history);
  // Rendering an unchanged list again would lose the reader's focus and selection.
  if (listed === JSON.stringify(drafts)) return;
  listed = JSON.stringify(drafts);
  const links = exerciseLinks();
  byId('pb-drafts').hidden = drafts.length === 0;
  byId('pb-draft-list').replaceChildren(
    ...drafts.map((draft) => draftItem(store, draft, links.get(store.history.idOf(draft)))),
  );
}

function draftItem(store: ProgressStore, draft: RecordOf<'draft'>, link?: HTMLAnchorElement): HTMLElement {
  const when = new Date(draft.at).toLocaleString(document.documentElement.lang, {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
  const use = element('button', { type: 'button', class: 'button' }, text('useDraft'));
  use.addEventListener('click', () => {
    store.change([{ ...draft, at: store.now(store.history.all('draft', store.history.idOf(draft))) }], [draft]);
    if (link) location.assign(link.href);
  });
  const discard = element('button', { type: 'button', class: 'button' }, text('discardDraft'));
  discard.addEventListener('click', () => {
    const isCopy = ({ answer }: typeof draft): boolean => JSON.stringify(answer) === JSON.stringify(draft.answer);
    store.change([], store.history.all('draft', store.history.idOf(draft)).filter(isCopy));
    byId('pb-main').focus({ preventScroll: true });
  });
  return element(
    'details',
    {},
    element('summary', {}, `${link?.dataset.title ?? draft.id} · ${when}`),
    element('pre', {}, draft.answer.join('\n')),
    element('p', { class: 'actions' }, ...(link ? [use] : []), discard),
  );
}
