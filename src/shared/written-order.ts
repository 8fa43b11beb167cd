import type { Piece } from './terminal.ts';

/** The lengths of the pieces, from standard output and standard error by turns. The first may be 0. */
export function orderOf(pieces: Piece[]): number[] {
  const order = [0];
  for (const { text, isStderr } of pieces) {
    if (text === '') continue;
    const isSameStream = isStderr === (order.length % 2 === 0);
    order.push((isSameStream ? (order.pop() ?? 0) : 0) + text.length);
  }
  return order;
}

/** The pieces that `order` describes, or `undefined` if it does not fit the text. */
export function piecesOf(stdout: string, stderr: string, order: number[]): Piece[] | undefined {
  const used = { stdout: 0, stderr: 0 };
  const pieces = order.flatMap((length, index) => {
    const isStderr = index % 2 === 1;
    const stream = isStderr ? 'stderr' : 'stdout';
    const text = (isStderr ? stderr : stdout).slice(used[stream], (used[stream] += length));
    return text === '' ? [] : { text, isStderr };
  });
  return used.stdout === stdout.length && used.stderr === stderr.length ? pieces : undefined;
}
