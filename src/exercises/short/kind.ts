import { z } from 'astro/zod';
import { h } from 'hastscript';
import { error, type Problem, warning } from '../../book/problem.ts';
import type { Verdicts } from '../../prove/proof.ts';
import { browserModule } from '../../shared/module-url.ts';
import type { Kind, KindInput } from '../kind.ts';
import {
  asksForOutput,
  checkAgainstFailure,
  hasSameWords,
  questionOutputs,
  readOutputKey,
} from '../question-output.ts';
import { grading, type ShortKey } from './grading.ts';
import { SHORT_STRINGS } from './strings.ts';

const settings = {
  answers: z.array(z.string()).min(1).optional(),
  fromOutput: z.boolean().default(false),
  ignoreCase: z.boolean().default(false),
  exact: z.boolean().default(false),
};

export const short: Kind<typeof settings, ShortKey> = {
  name: 'kindShort',
  summary: 'kindShortSummary',
  strings: SHORT_STRINGS,
  widget: browserModule<typeof import('./widget.ts')>('widget', import.meta.url),
  grading: browserModule<typeof import('./grading.ts')>('grading', import.meta.url),
  settings,
  read(input) {
    const { locate, problems } = input;
    const { answers = [], fromOutput, ignoreCase, exact } = input.settings;
    const typedKey: ShortKey = { answers, ignoreCase, ...(exact && { exact }) };
    if (answers.length === 0 && !fromOutput) {
      const hint = 'Add `answers: [...]`, or `fromOutput: true` if the answer is what its listing prints.';
      problems.push(error('exercise-key', locate(['kind']), 'This `short` exercise has no answers.', hint));
      return undefined;
    }
    for (const [index, answer] of answers.entries()) {
      if (grading.isRight(typedKey, [answer]) && !(exact ? answer : answer.trim()).includes('\n')) continue;
      const message = 'No learner could give this answer: it is empty, or has more than one line.';
      problems.push(error('exercise-key', locate(['answers', index]), message, 'Write one line, in quotes.'));
    }
    const source = fromOutput ? readOutputKey(input) : undefined;
    if (fromOutput && !source) return undefined;
    const outputLine = (verdicts: Verdicts): string | undefined => source?.output(verdicts)?.replace(/^\n+/, '');

    const field = { type: 'text', name: 'answer', autoCapitalize: 'off', autoCorrect: 'off', spellCheck: 'false' };
    return {
      nodes: [],
      probes: [],
      judge(verdicts) {
        if (!source) return checkAgainstOutput(typedKey, input, verdicts);
        const output = outputLine(verdicts);
        if (!output?.includes('\n')) return [...source.judge(verdicts), ...checkOtherAnswers(answers, output, input)];
        const message = 'A short answer is one line, and the listing prints more.';
        const hint = 'Make it print one line, or write a `predict` exercise.';
        return [error('exercise-key', locate(['fromOutput']), message, hint, output)];
      },
      async markup({ book: { config }, verdicts }) {
        const output = outputLine(verdicts);
        const key = { ...typedKey, answers: [...new Set([...(output ? [output] : []), ...answers])] };
        return {
          key: source && !output ? undefined : key,
          control: () =>
            h('label.field', { dataPagefindIgnore: '' }, [h('span', config.strings.yourAnswer), h('input', field)]),
          solution: () =>
            h(
              'p.right-answers',
              key.answers.map((answer, index) => [index > 0 ? ' / ' : '', h('code', answer)]),
            ),
        };
      },
    };
  },
};

function checkAgainstOutput(key: ShortKey, { exercise, locate }: KindInput<unknown>, verdicts: Verdicts): Problem[] {
  const outputs = questionOutputs(exercise.question, verdicts);
  const output = outputs.at(-1);
  const failure = checkAgainstFailure(key.answers[0] ?? '', locate(['answers', 0]), exercise.question, verdicts);
  if (failure.length > 0) return failure;
  const asked = output && asksForOutput(exercise.question);
  if (!asked) return [];
  const fold = (text: string): string => (key.ignoreCase ? text.toLowerCase() : text);
  const agrees = (printed: string): boolean =>
    grading.isRight(key, [printed]) ||
    // Several lines have to be typed as one, and the author may have joined them in any way.
    ((asked === 'part' || printed.includes('\n')) &&
      key.answers.some((answer) => hasSameWords(fold(answer), fold(printed), asked)));
  if (outputs.some(agrees)) return [];
  const message = 'The question asks what the listing prints, but no answer matches its output.';
  const canTake = asked === 'whole' && !output.includes('\n');
  const hint = canTake ? 'Mend the answer, or replace `answers` with `fromOutput: true`.' : 'Mend the answer.';
  return [warning('exercise-key', locate(['answers', 0]), message, hint, `It prints:\n${output}`)];
}

/** Beside `fromOutput`, an answer may spell the output in another way, but a different number is a leftover. */
function checkOtherAnswers(answers: string[], output: string | undefined, { locate }: KindInput<unknown>): Problem[] {
  return answers.flatMap((answer, index) => {
    const [typed, printed] = [Number(answer), Number(output)];
    if (!output || Number.isNaN(typed) || Number.isNaN(printed) || typed === printed) return [];
    const message = 'This answer is accepted too, but it is not what the listing prints.';
    return warning('exercise-key', locate(['answers', index]), message, 'Remove it.', `It prints:\n${output}`);
  });
}
