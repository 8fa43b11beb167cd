// Compares the options with what the question's listing prints.
import { plainText } from '../../book/page/sections.ts';
import { error, locate, type Problem, warning } from '../../book/problem.ts';
import type { Verdicts } from '../../prove/proof.ts';
import { withoutTrailingSpace } from '../../shared/trailing-space.ts';
import type { KindInput } from '../kind.ts';
import { asksForOutput, checkAgainstFailure, hasSameWords, questionOutputs } from '../question-output.ts';
import type { Option } from './options.ts';

/** The options that are this output. Failing those, the options that quote it, as in "It prints `4`". */
export function optionsFor(output: string | undefined, options: Option[]): Option[] {
  if (!output) return [];
  const exact = options.filter((option) => wholeText(option) === output);
  return exact.length > 0 ? exact : options.filter((option) => quotedText(option) === output);
}

/** The content of an option's one fence, or else its paragraph. */
function wholeText({ label, fences: [fence, ...more] }: Option): string {
  if (fence?.type === 'code' && more.length === 0) {
    return withoutTrailingSpace(fence.data?.listing?.lines.map(({ text }) => text).join('\n') ?? fence.value);
  }
  const text = plainText(label);
  const code = label.find((node) => node.type === 'inlineCode');
  // Spaces count inside code.
  return code && plainText(code) === text ? code.value.trimEnd() : text;
}

function quotedText({ label }: Option): string | undefined {
  const [code, ...more] = label.filter((node) => node.type === 'inlineCode');
  return more.length === 0 ? code?.value.trimEnd() : undefined;
}

/** For `fromOutput`: exactly one option is the output, and no other is marked right. */
export function checkOneMatches(output: string, options: Option[], input: KindInput<unknown>): Problem[] {
  const matches = optionsFor(output, options);
  const detail = `It prints:\n${output}`;
  if (matches.length !== 1) {
    const message = `${matches.length === 0 ? 'No option' : 'More than one option'} is what the listing prints.`;
    const hint = 'Write the output in exactly one option, as code or as a `text` fence.';
    return [error('exercise-key', input.locate(['fromOutput']), message, hint, detail)];
  }
  return options
    .filter((option) => option.isRight && !matches.includes(option))
    .map(({ item }) => {
      const message = 'This option is marked right, but it is not what the listing prints.';
      return error('exercise-key', locate(input.exercise.file, item), message, 'Write `- [ ]`.', detail);
    });
}

/** For a typed key: warns if the question asks for the output, and the option marked right is something else. */
export function checkAgainstOutput(
  options: Option[],
  { book, exercise }: KindInput<unknown>,
  verdicts: Verdicts,
): Problem[] {
  const outputs = questionOutputs(exercise.question, verdicts);
  const output = outputs.at(-1);
  const [right, ...moreRight] = options.filter(({ isRight }) => isRight);
  if (!right) return [];
  const failure = checkAgainstFailure(wholeText(right), locate(exercise.file, right.item), exercise.question, verdicts);
  const asked = asksForOutput(exercise.question);
  // Several options may each name a part of the output, but they cannot each be the whole of it.
  if (failure.length > 0 || !output || (moreRight.length > 0 && asked !== 'whole')) return failure;
  // The wording of another language is not understood, so there only an option that is the whole output is a sign.
  if (!asked && /^en\b/i.test(book.config.language)) return [];
  if (outputs.some((printed) => optionsFor(printed, options).includes(right))) return [];

  const matches = asked === 'part' ? [] : optionsFor(output, options);
  // An option in words, such as "Nothing", may describe the output.
  const text = wholeText(right);
  const isLiteral = right.fences.length > 0 || quotedText(right) === text || /^-?[\d.]+$/.test(text);
  const differs = asked && isLiteral && !outputs.some((printed) => hasSameWords(text, printed, asked));
  if (!differs && !matches.some((option) => asked ?? wholeText(option) === output)) return [];
  const message = 'This option is marked right, but it is not what the listing prints.';
  const hint =
    matches.length === 1
      ? 'Mark the option that is, or mark none and set `fromOutput: true`.'
      : 'Mend the option or the listing.';
  return [warning('exercise-key', locate(exercise.file, right.item), message, hint, `It prints:\n${output}`)];
}
