import { text } from '../../reader/settings.ts';
import type { Mount } from '../../reader/widget.ts';
import { grading, type ShortKey } from './grading.ts';

export const mount: Mount<ShortKey> = ({ form, key, report, notify }) => {
  const field = form.elements.namedItem('answer') as HTMLInputElement;
  return {
    read: () => [field.value],
    write: ([typed = '']) => void (field.value = typed),
    check() {
      const answer = [key.exact ? field.value : field.value.trim()];
      if (field.value.trim() === '') notify(text('unfinished'));
      else report(answer, grading.isRight(key, answer));
    },
  };
};
