import { text } from '../../reader/settings.ts';
import type { Mount } from '../../reader/widget.ts';
import { shuffled } from '../../shared/shuffle.ts';
import { grading, type ChoiceKey } from './grading.ts';

export const mount: Mount<ChoiceKey> = ({ form, key, report, notify }) => {
  form
    .querySelector('.options > legend')
    ?.after(...shuffled([...form.querySelectorAll('[data-movable]')], Math.random));
  const inputs = [...form.querySelectorAll<HTMLInputElement>('input[name=option]')];
  const read = (): string[] =>
    inputs
      .filter(({ checked }) => checked)
      .map(({ value }) => value)
      .sort();

  return {
    read,
    write: (answer) => inputs.forEach((input) => (input.checked = answer.includes(input.value))),
    check() {
      const answer = read();
      if (answer.length === 0) return notify(text('unfinished'));
      // Show only the explanations of the picked options, so that the learner can still try again.
      for (const input of inputs.filter(({ checked }) => checked)) {
        input.closest('.option')?.querySelector('.why')?.removeAttribute('hidden');
      }
      const correct = grading.isRight(key, answer);
      const isPartial = !correct && answer.every((it) => key.right.includes(it));
      report(answer, correct, isPartial ? text('moreOptions') : '');
    },
  };
};
