import real from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assert } from './assert.ts';

const passes = async (call) => {
  try {
    await call();
    return true;
  } catch {
    return false;
  }
};

class Point {
  x = 1;
}
const cycle = (value) => {
  const node = { value };
  return Object.assign(node, { next: node });
};
const values = () => [
  ...[0, -0, NaN, 1, '1', '', true, null, undefined, 1n, [], {}, [1], ['1'], { 0: 1 }, [undefined], new Array(1)],
  ...[
    new Point(),
    { x: 1 },
    { x: 1, y: undefined },
    Object.assign(Object.create(null), { x: 1 }),
    { [Symbol.iterator]: 1 },
  ],
  ...[
    new Set([1, 2]),
    new Set([2, 1]),
    new Set([{}, { x: 1 }]),
    new Set([{}, {}]),
    new Map([[{}, 1]]),
    new Map([[{}, '1']]),
  ],
  ...[new Date(0), new Date(1), /a/, /a/g, new Error('a'), new Error('b'), new TypeError('a'), Object(1), Object(2)],
  ...[
    new Uint8Array([1]),
    new Uint8Array([2]),
    new Int8Array([1]),
    new Uint8Array([1]).buffer,
    new WeakMap(),
    cycle(1),
    cycle(2),
    () => 1,
  ],
];

test.each(['equal', 'notEqual', 'strictEqual', 'deepEqual', 'deepStrictEqual', 'notDeepStrictEqual'])(
  '%s agrees with Node',
  async (name) => {
    for (const left of values()) {
      for (const right of values()) {
        const [ours, theirs] = await Promise.all([assert, real].map((it) => passes(() => it[name](left, right))));
        expect({ left, right, passes: ours }).toMatchObject({ passes: theirs });
      }
    }
  },
);

test('any value is deeply equal to its copy', () => {
  const anything = fc.anything({ withMap: true, withSet: true, withBigInt: true, withTypedArray: true });
  fc.assert(fc.property(fc.clone(anything, 2), ([left, right]) => assert.deepStrictEqual(left, right)));
});

test.each(['throws', 'doesNotThrow', 'rejects', 'doesNotReject'])('%s agrees with Node', async (name) => {
  const fail = () => {
    throw new RangeError('too big');
  };
  const expectations = [
    undefined,
    RangeError,
    Error,
    TypeError,
    /big/,
    /small/,
    { message: /big/ },
    { name: 'Error' },
    () => true,
    () => 1,
    'why',
  ];
  for (const block of name.includes('hrow') ? [fail, () => 1] : [fail, async () => fail(), async () => 1, () => 1]) {
    for (const expected of expectations) {
      const [ours, theirs] = await Promise.all([assert, real].map((it) => passes(() => it[name](block, expected))));
      expect(ours, `${block} ${expected}`).toBe(theirs);
    }
  }
});
