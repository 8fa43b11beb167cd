import { text } from '../../reader/settings.ts';
import type { Mount } from '../../reader/widget.ts';
import { grading, type PredictKey } from './grading.ts';

export const mount: Mount<PredictKey> = ({ form, key, report, notify }) => {
  const outcome = form.elements.namedItem('outcome') as RadioNodeList;
  const printed = form.elements.namedItem('printed') as HTMLTextAreaElement;
  const line = form.elements.namedItem('line') as HTMLInputElement | null;
  return {
    read: () => [outcome.value, printed.value, ...(line?.value ? [line.value] : [])],
    write([picked = '', typed = '', number = '']) {
      if (line) line.value = number;
      outcome.value = picked;
      printed.value = typed;
    },
    check() {
      if (outcome.value === '') return notify(text('unfinished'));
      const asksLine = line && outcome.value === 'rejected';
      const number = line?.value.normalize('NFKC').trim() ?? '';
      if (asksLine && !/^0*[1-9]\d*$/.test(number)) return notify(text('predictLineMissing'));
      const rest = asksLine ? ['', String(Number(number))] : outcome.value === 'ran' ? [printed.value] : [];
      const answer = [outcome.value, ...rest];
      const correct = grading.isRight(key, answer);
      const isClose = !correct && outcome.value === key.outcome;
      report(answer, correct, isClose ? text(asksLine ? 'predictLineDiffers' : 'predictOutputDiffers') : '');
    },
  };
};
