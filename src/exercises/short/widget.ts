import { text } from '../../reader/settings.ts';
import type { Mount } from '../../reader/widget.ts';
import { grading, type ShortKey } from './grading.ts';

export const mount: Mount<ShortKey> = ({ form, key, report, notify }) => {
  const field = form.elements.namedItem('answer') as HTMLInputElement;
  return {
    read: () => [field.value],
    write: ([typed = '']) => void (field.value = typed),
    check() {
      const answer = [field.value.trim()];
      if (answer[0] === '') notify(text('unfinished'));
      else report(answer, grading.isRight(key, answer));
    },
  };
};
