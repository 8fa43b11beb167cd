import type { Grading } from '../../shared/grading.ts';
import { trimLineEnds } from '../../shared/trim-lines.ts';

export interface PredictKey {
  outcome: 'rejected' | 'panicked' | 'ran';
  /** The visible text. Asked for only when the program runs to its end. */
  stdout: string;
}

/** An answer is `[outcome]`, or `['ran', output]`. */
export const grading = {
  isRight: (key, [outcome, printed = '']) =>
    outcome === key.outcome && (outcome !== 'ran' || trimLineEnds(printed) === trimLineEnds(key.stdout)),
  normalise: (_key, answer) => JSON.stringify(answer.map(trimLineEnds)),
  display(answer) {
    const [outcome, printed = ''] = answer;
    if (outcome === 'ran') return { heading: 'reportPrints', layout: 'block', parts: [trimLineEnds(printed)] };
    if (outcome === 'rejected') return { heading: 'reportRejected', layout: 'block' };
    if (outcome === 'panicked') return { heading: 'reportPanicked', layout: 'block' };
    return { layout: 'block', parts: answer };
  },
} satisfies Grading<PredictKey>;
