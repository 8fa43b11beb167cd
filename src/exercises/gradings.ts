// What an instructor's report needs of each kind. Safe in the browser.
import type { Answer, Grading } from '../shared/grading.ts';
import { withoutTrailingSpace } from '../shared/printed.ts';
import { grading as choice } from './choice/grading.ts';
import { grading as predict } from './predict/grading.ts';
import { normalised, grading as short, type ShortKey } from './short/grading.ts';
import { nameOf, grading as variants } from './variants/grading.ts';

export interface Regrading<Key> extends Grading<Key> {
  /** Equal for two answers that differ only in what the grading forgives. */
  gist(key: Key, answer: Answer): string;
}

/** The kinds whose answers can be graded without running code. */
export const GRADINGS: Partial<Record<string, Regrading<never>>> = {
  choice: { ...choice, gist: (_, answer) => nameOf(answer.toSorted()) },
  short: { ...short, gist: ({ ignoreCase }: ShortKey, [typed = '']) => normalised(typed, ignoreCase) },
  predict: { ...predict, gist: (_, answer) => nameOf(answer.map(withoutTrailingSpace)) },
  fill: { ...variants, gist: (_, answer) => nameOf(answer) },
  order: { ...variants, gist: (_, answer) => nameOf(answer) },
};
