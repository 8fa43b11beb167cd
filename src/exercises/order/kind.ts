import { h } from 'hastscript';
import { error } from '../../book/problem.ts';
import type { Verdicts } from '../../prove/proof.ts';
import { listingBox } from '../../render/listing.ts';
import { browserModule } from '../../shared/module-url.ts';
import { seededRandom, shuffled } from '../../shared/shuffle.ts';
import type { Kind } from '../kind.ts';
import type { VariantsKey } from '../variants/grading.ts';
import {
  errorDetail,
  buildKey,
  outputOf,
  outputSetting,
  readProgram,
  variantOf,
  type Variant,
} from '../variants/variants.ts';
import { isShown, permutations, splitBlocks, textOf } from './blocks.ts';
import { movableBlocks } from './markup.ts';
import { ORDER_STRINGS, ORDER_BROWSER_STRINGS } from './strings.ts';

const MAX_BLOCKS = 5;

export const order: Kind<typeof outputSetting, VariantsKey> = {
  name: 'kindOrder',
  strings: ORDER_STRINGS,
  browserStrings: ORDER_BROWSER_STRINGS,
  widget: browserModule<typeof import('./widget.ts')>('widget', import.meta.url),
  grading: browserModule<typeof import('./grading.ts')>('grading', import.meta.url),
  settings: outputSetting,
  read(input) {
    const subject = readProgram(input);
    if (!subject) return undefined;
    const { node, listing, output } = subject;
    const { head, blocks, tail } = splitBlocks(listing.lines);
    if (output === undefined) {
      const hint = 'Add an `output` fence right after it, or `output` to the front matter.';
      input.problems.push(error('exercise-key', listing.at, 'Nothing says what this program should print.', hint));
      return undefined;
    }
    if (blocks.length < 2 || blocks.length > MAX_BLOCKS || !blocks.every(isShown)) {
      const message = `There must be 2 to ${MAX_BLOCKS} blocks, each with a shown line, since every order is run. This has ${blocks.length}.`;
      const hint = 'Put a `// ---` line before each block and after the last one.';
      input.problems.push(error('exercise-limit', listing.at, message, hint));
      return undefined;
    }

    const variants = permutations(blocks).map((arranged) => ({
      ...variantOf(listing, arranged.map(textOf), [...head, ...arranged.flat(), ...tail]),
      arranged,
    }));
    const rightVariants = (verdicts: Verdicts): Variant[] =>
      variants.filter(({ probe }) => outputOf(verdicts.get(probe)) === output);

    return {
      nodes: [node],
      probes: variants.map(({ probe }) => probe),
      judge(verdicts) {
        const [asWritten, ...others] = variants.map(({ probe }) => verdicts.get(probe));
        const right = rightVariants(verdicts);
        if (!asWritten || others.includes(undefined)) return [];
        if (right.length === 0) {
          const message = 'No order of these blocks prints the output. Here is what the written order does.';
          return [
            error('exercise-key', listing.at, message, 'Mend the program or the output.', errorDetail(asWritten)),
          ];
        }
        if (right.length < variants.length) return [];
        return [error('exercise-key', listing.at, 'Every order of these blocks is right.', 'Make the order matter.')];
      },
      async markup(context) {
        const right = rightVariants(context.verdicts);
        const wrong = variants.slice(1).filter((variant) => !right.includes(variant));
        const start = shuffled(wrong, seededRandom(input.exercise.id))[0]?.arranged ?? blocks;
        const box = await movableBlocks(listing, { head, blocks: start, tail }, output, context);
        const solved = await listingBox((right[0] ?? variants[0])?.probe ?? listing, context);
        return {
          key: buildKey(variants, right, context),
          control: () => h('figure.listing', { id: node.data?.numbered?.id }, box),
          solution: () => h('figure.listing', solved),
        };
      },
    };
  },
};
