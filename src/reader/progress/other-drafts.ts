import type { ProgressHistory } from './history.ts';
import type { RecordOf } from './record.ts';

/** Drafts from another tab or device that differ from the one that their exercise opens with. Latest first. */
export function otherDrafts(history: ProgressHistory): RecordOf<'draft'>[] {
  const latestFirst = history.all('draft').reverse();
  const seen = new Set<string>();
  return latestFirst.filter((draft) => {
    const content = JSON.stringify([history.idOf(draft), draft.answer]);
    const isRepeat = seen.has(content);
    seen.add(content);
    return !isRepeat && draft !== history.latest('draft', history.idOf(draft)) && draft.answer.join('').trim() !== '';
  });
}
