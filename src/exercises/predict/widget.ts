import { text } from '../../reader/settings.ts';
import type { Mount } from '../../reader/widget.ts';
import { grading, type PredictKey } from './grading.ts';

export const mount: Mount<PredictKey> = ({ form, key, report, notify }) => {
  const outcome = form.elements.namedItem('outcome') as RadioNodeList;
  const printed = form.elements.namedItem('printed') as HTMLTextAreaElement;
  return {
    read: () => [outcome.value, printed.value],
    write([picked = '', typed = '']) {
      outcome.value = picked;
      printed.value = typed;
    },
    check() {
      if (outcome.value === '') return notify(text('unfinished'));
      const answer = outcome.value === 'ran' ? [outcome.value, printed.value] : [outcome.value];
      const correct = grading.isRight(key, answer);
      report(answer, correct, !correct && outcome.value === key.outcome ? text('predictOutputDiffers') : '');
    },
  };
};
