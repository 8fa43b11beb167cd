import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editOutput, findOrder } from './output-order.ts';

function merge({ stdout, stderr, order }) {
  const rest = [stdout, stderr];
  return order
    .map((length, index) => {
      const piece = rest[index % 2].slice(0, length);
      rest[index % 2] = rest[index % 2].slice(length);
      return piece;
    })
    .join('');
}

test('the order that is found gives back what was written, however alike the streams are', () => {
  const piece = fc.tuple(
    fc.boolean(),
    fc.string({ unit: fc.constantFrom('a', 'b', '\n'), minLength: 1, maxLength: 6 }),
  );
  const property = fc.property(fc.array(piece, { maxLength: 12 }), (written) => {
    const pieces = [[false, 'a'], ...written, [true, 'b']];
    const textOf = (isError) => pieces.flatMap(([stream, text]) => (stream === isError ? text : [])).join('');
    const output = { stdout: textOf(false), stderr: textOf(true) };
    const merged = pieces.map(([, text]) => text).join('');
    expect(merge({ ...output, order: findOrder(output, merged) })).toBe(merged);
  });
  fc.assert(property, { seed: 12 });
});

test('whole lines are preferred, numbers may differ, and other text may not', () => {
  const output = { stdout: 'step 1\nstep 3\n', stderr: 'step 2 took 10 ms\n' };
  expect(findOrder(output, 'step 1\nstep 2 took 10 ms\nstep 3\n')).toEqual([7, 18, 7]);
  expect(findOrder(output, 'step 2 took 9 ms\nstep 1\nstep 3\n')).toEqual([0, 18, 14]);
  expect(findOrder(output, 'step 1\nstop 2 took 10 ms\nstep 3\n')).toBeUndefined();
});

test('an edit moves the pieces, and one that empties a stream leaves no order', () => {
  const output = { stdout: 'a\nb\n', stderr: 'long x\nlong y\n', order: [0, 7, 2, 7, 2] };
  expect(merge(editOutput(output, { stderr: (text) => text.replaceAll('long ', '') }))).toBe('x\na\ny\nb\n');
  expect(editOutput(output, { stderr: () => '' }).order).toBeUndefined();
});
