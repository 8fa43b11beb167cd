import { z } from 'astro/zod';
import { h } from 'hastscript';
import { didYouMean, error, type Problem } from '../../book/problem.ts';
import { listingBox } from '../../render/listing.ts';
import { browserModule } from '../../shared/module-url.ts';
import type { ProgramFence } from '../fences.ts';
import type { Kind, KindInput } from '../kind.ts';
import type { VariantsKey } from '../variants/grading.ts';
import {
  buildKey,
  lookOf,
  MAX_VARIANTS,
  outputOf,
  outputSetting,
  readProgram,
  targetOutput,
  variantOf,
} from '../variants/variants.ts';
import { combinations, fillGaps, type Gap } from './gaps.ts';
import { judgeFill } from './judge.ts';
import { listingWithGaps } from './markup.ts';
import { FILL_STRINGS } from './strings.ts';

const options = z.array(z.string().regex(/^[^\n]*$/, 'Write an option on one line')).min(1);
const settings = {
  gaps: z.record(z.string().regex(/^\w+$/), z.strictObject({ right: options, wrong: options })),
  ...outputSetting,
};

export const fill: Kind<typeof settings, VariantsKey> = {
  name: 'kindFill',
  summary: 'kindFillSummary',
  strings: FILL_STRINGS,
  widget: browserModule<typeof import('./widget.ts')>('widget', import.meta.url),
  grading: browserModule<typeof import('./grading.ts')>('grading', import.meta.url),
  settings,
  read(input) {
    const { exercise, locate, problems } = input;
    const subject = readProgram(input);
    if (!subject) return undefined;
    const { node, listing, language, output } = subject;
    const shown = listing.lines.flatMap(({ text, hidden }) => (hidden ? [] : text)).join('\n');
    const gaps = Object.entries(input.settings.gaps)
      .map(([name, gap]) => ({ name, ...gap }))
      .sort((a, b) => shown.indexOf(`__${a.name}__`) - shown.indexOf(`__${b.name}__`));
    const errors = checkGaps(gaps, subject, shown, locate);
    problems.push(...errors);
    if (errors.length > 0) return undefined;

    const variants = combinations(gaps).map((picks, _index, all) =>
      variantOf(listing, picks, fillGaps(listing.lines, gaps, picks), all.length),
    );
    const right = variants.filter(({ answer }) => gaps.every((gap, index) => gap.right.includes(answer[index] ?? '')));
    return {
      nodes: [node],
      probes: variants.map(({ probe }) => probe),
      judge: (verdicts) => judgeFill({ gaps, variants, right, output, language, locate }, verdicts),
      async markup(context) {
        const outputs = right.map(({ probe }) => outputOf(context.verdicts.get(probe)) ?? '');
        const target = output ?? (new Set(outputs.map(lookOf)).size === 1 ? outputs[0] : undefined);
        const box = await listingWithGaps(listing, gaps, exercise.id, context);
        box.children.push(...targetOutput(target, context.book.config.strings));
        const solved = await listingBox(right[0]?.probe ?? listing, context);
        return {
          key: buildKey(variants, right, context),
          control: () => h('figure.listing', { id: node.data?.numbered?.id }, box),
          solution: () => h('figure.listing', solved),
        };
      },
    };
  },
};

function checkGaps(
  gaps: Gap[],
  { listing, language }: ProgramFence,
  shown: string,
  locate: KindInput<unknown>['locate'],
): Problem[] {
  const problems: Problem[] = [];
  const names = gaps.map(({ name }) => name);
  for (const { name, right, wrong } of gaps) {
    const at = locate(['gaps', name]);
    if (!shown.includes(`__${name}__`)) {
      problems.push(error('exercise-gap', at, `The program shows no gap \`__${name}__\`.`, 'Add it, or remove this.'));
    }
    const repeated = [...right, ...wrong].find((option, index, all) => all.indexOf(option) < index);
    if (repeated !== undefined)
      problems.push(error('exercise-gap', at, `\`${repeated}\` is listed twice.`, 'Remove one.'));
  }
  for (const [gap, name = ''] of language.hasDunderNames ? [] : shown.matchAll(/__([A-Za-z\d]\w*?)__/g)) {
    if (names.includes(name)) continue;
    const hint = didYouMean(name, names) ?? 'Add it under `gaps` in the front matter.';
    problems.push(error('exercise-gap', listing.at, `The gap \`${gap}\` has no options.`, hint));
  }

  const count = gaps.reduce((product, { right, wrong }) => product * (right.length + wrong.length), 1);
  if (gaps.length === 0) problems.push(error('exercise-gap', locate(['gaps']), 'There are no gaps.', 'Add one.'));
  if (count > MAX_VARIANTS) {
    const message = `These gaps make ${count} combinations, and the limit is ${MAX_VARIANTS}, since each one is run.`;
    problems.push(error('exercise-limit', locate(['gaps']), message, 'Use fewer options, or split the exercise.'));
  }
  return problems;
}
