import { error, type Problem } from '../../book/problem.ts';
import type { Verdicts } from '../../prove/proof.ts';
import type { ProgramFence } from '../fences.ts';
import { checkKeySource } from '../key-source.ts';
import { answerId } from '../variants/grading.ts';
import { errorDetail, printsTarget, type Variant } from '../variants/variants.ts';

/** An order that prints the output only by chance is wrong. */
export function rightOrders<Order extends Variant>(orders: Order[], output: string, verdicts: Verdicts): Order[] {
  return orders.filter(({ probe }) => printsTarget(verdicts.get(probe), output) && !verdicts.get(probe)?.dependsOn);
}

/** The first of `orders` is the written one. */
export function judgeOrder(
  orders: Variant[],
  { listing: { at }, language }: ProgramFence,
  output: string,
  verdicts: Verdicts,
): Problem[] {
  const [written, ...others] = orders.map(({ probe }) => verdicts.get(probe));
  if (!written || others.includes(undefined)) return [];
  const right = rightOrders(orders, output, verdicts);

  // These are the orders that the author may have meant as right.
  const meant = orders.filter((order, index) => {
    const prints = printsTarget(verdicts.get(order.probe), output);
    return right.length === 0 ? prints || index === 0 : right.includes(order) || (prints && index === 0);
  });
  const found = meant.flatMap(({ probe }) => {
    const verdict = verdicts.get(probe);
    return (verdict?.outcome === 'ran' && checkKeySource(probe, verdict, language)) || [];
  });
  const unfit = found.find(({ severity }) => severity === 'error');
  if (unfit) return [unfit];

  if (right.length === 0) {
    const message = 'No order of these blocks prints the output. Here is what the written order does.';
    return [error('exercise-key', at, message, 'Mend the program or the output.', errorDetail(written))];
  }
  if (right.length === orders.length) {
    return [error('exercise-key', at, 'Every order of these blocks is right.', 'Make the order matter.')];
  }
  const rightIds = new Set(right.map(({ answer }) => answerId(answer)));
  if (orders.some((order) => !right.includes(order) && rightIds.has(answerId(order.answer)))) {
    const message = 'Two blocks look the same but hide different lines, so a right order looks like a wrong one.';
    return [error('exercise-key', at, message, 'Show the lines in which they differ.')];
  }
  return found.slice(0, 1);
}
