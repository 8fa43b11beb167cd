import type { Grading } from '../../shared/grading.ts';
import { withoutTrailingSpace } from '../../shared/printed.ts';

export interface PredictKey {
  outcome: 'rejected' | 'panicked' | 'ran';
  /** Asked for only when the program runs to its end. */
  stdout: string;
}

/** An answer is the outcome, followed for `ran` by the output. */
export const grading: Grading<PredictKey> = {
  isRight: (key, [outcome, printed = '']) =>
    outcome === key.outcome &&
    (outcome !== 'ran' || withoutTrailingSpace(printed) === withoutTrailingSpace(key.stdout)),
};
