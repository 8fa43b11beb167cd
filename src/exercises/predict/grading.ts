import type { Grading } from '../../shared/grading.ts';
import { withoutTrailingSpace } from '../../shared/trailing-space.ts';

export interface PredictKey {
  outcome: 'rejected' | 'panicked' | 'ran';
  /** The visible text. Asked for only when the program runs to its end. */
  stdout: string;
}

/** An answer is `[outcome]`, or `['ran', output]`. */
export const grading = {
  isRight: (key, [outcome, printed = '']) =>
    outcome === key.outcome &&
    (outcome !== 'ran' || withoutTrailingSpace(printed) === withoutTrailingSpace(key.stdout)),
  normalise: (_key, answer) => JSON.stringify(answer.map(withoutTrailingSpace)),
  display(answer) {
    const [outcome, printed = ''] = answer;
    if (outcome === 'ran') return { heading: 'reportPrints', layout: 'block', parts: [withoutTrailingSpace(printed)] };
    if (outcome === 'rejected') return { heading: 'reportRejected', layout: 'block' };
    if (outcome === 'panicked') return { heading: 'reportPanicked', layout: 'block' };
    return { layout: 'block', parts: answer };
  },
} satisfies Grading<PredictKey>;
