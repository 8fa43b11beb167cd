import { h } from 'hastscript';
import { error } from '../../book/problem.ts';
import { listingBox } from '../../render/listing.ts';
import { browserModule } from '../../shared/module-url.ts';
import { seededRandom, shuffled } from '../../shared/shuffle.ts';
import type { Kind } from '../kind.ts';
import { answerId } from '../variants/grading.ts';
import { buildKey, outputSetting, readProgram, variantOf, type Variant } from '../variants/variants.ts';
import { isShown, permutations, splitBlocks, textOf } from './blocks.ts';
import { type OrderKey, withoutIndentation } from './grading.ts';
import { judgeOrder, rightOrders } from './judge.ts';
import { movableBlocks } from './markup.ts';
import { ORDER_STRINGS, ORDER_BROWSER_STRINGS } from './strings.ts';

const MAX_BLOCKS = 5;

export const order: Kind<typeof outputSetting, OrderKey> = {
  name: 'kindOrder',
  summary: 'kindOrderSummary',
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

    const variants = permutations(blocks).map((arranged, _index, all) => {
      const answer = arranged.map((block) => textOf(block, blocks));
      return { ...variantOf(listing, answer, [...head, ...arranged.flat(), ...tail], all.length), arranged };
    });

    return {
      nodes: [node],
      probes: variants.map(({ probe }) => probe),
      judge: (verdicts) => judgeOrder(variants, subject, output, verdicts),
      async markup(context) {
        const right = rightOrders(variants, output, context.verdicts);
        const key = buildKey(variants, right, context);
        const wrong = variants.slice(1).filter((variant) => !right.includes(variant));
        const start = shuffled(wrong, seededRandom(input.exercise.id))[0]?.arranged ?? blocks;
        const box = await movableBlocks(listing, { head, blocks: start, tail }, output, context);
        const solved = await listingBox((right[0] ?? variants[0])?.probe ?? listing, context);
        return {
          key: key && { ...key, ...unindentedKey(variants, right) },
          control: () => h('figure.listing', { id: node.data?.numbered?.id }, box),
          solution: () => h('figure.listing', solved),
        };
      },
    };
  },
};

function unindentedKey(variants: Variant[], right: Variant[]): Pick<OrderKey, 'rightUnindented'> {
  const unindented = ({ answer }: Variant): string[] => answer.map(withoutIndentation);
  // An answer is left out if a wrong order has it too, or if it is already in the key.
  const taken = new Set(variants.map((it) => answerId(right.includes(it) ? it.answer : unindented(it))));
  const answers = right.map(unindented).filter((it) => !taken.has(answerId(it)) && taken.add(answerId(it)));
  return answers.length > 0 ? { rightUnindented: answers } : {};
}
