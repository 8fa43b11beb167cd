import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseInfo } from './fence.ts';

const seeded = { seed: 1, numRuns: 200 };

test('splits an info string into its pieces', () => {
  const info = `rust,compile_fail E0277, id=a,caption="It's {1}, /x/" title='a "b"' {3-5, 7} /a b/2 showLineNumbers{4}`;
  expect(parseInfo(info)).toEqual({
    language: 'rust',
    attributes: ['compile_fail', 'E0277'],
    meta: { id: 'a', caption: "It's {1}, /x/", title: 'a "b"' },
    lineRanges: [
      [3, 5],
      [7, 7],
    ],
    highlights: ['/a b/2', 'showLineNumbers{4}'],
    errors: [],
  });
});

test.each([
  ['', '', []],
  ['title="a"', '', []],
  ['rust{2}', 'rust', []],
  ['{.rust no_run}', 'rust', ['no_run']],
  ['rust,ignore (needs a network)', 'rust', ['ignore']],
  ['c++ /usr/bin/cc', 'c++', ['/usr/bin/cc']],
])('reads %j', (info, language, attributes) => {
  expect(parseInfo(info)).toMatchObject({ language, attributes, errors: [] });
});

test.each([
  ['rust caption="a', 'The value of `caption` has no closing quote.'],
  ['rust id=a id=b', '`id` is given twice.'],
  ...['{0}', '{5-3}', '{3-}', '{1 2}', '{1'].map((it) => [`rust ${it}`, `\`${it}\` is not a list of lines.`]),
])('finds the fault in %j', (info, message) => {
  expect(parseInfo(info).errors).toMatchObject([{ message }]);
});

test('gives back any attributes and quoted values, however they are separated', () => {
  const word = fc.stringMatching(/^[a-z_][a-z\d_-]{0,8}$/);
  const value = fc.string().filter((text) => !text.includes('"'));
  const separator = fc.constantFrom(',', ' ', ', ', '\t');
  fc.assert(
    fc.property(fc.array(word), fc.dictionary(word, value), separator, (attributes, meta, between) => {
      const pairs = Object.entries(meta).map(([key, text]) => `${key}="${text}"`);
      const info = parseInfo(['rust', ...pairs, ...attributes].join(between));
      expect([info.attributes, info.meta, info.errors]).toEqual([attributes, meta, []]);
    }),
    seeded,
  );
});

test('yields only usable ranges and words from any text', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'a01-,{}="\'/#( ') }), (text) => {
      const { lineRanges, attributes } = parseInfo(text);
      expect(lineRanges.filter(([first, last]) => !(first >= 1 && first <= last))).toEqual([]);
      for (const word of attributes) expect(word).toMatch(/^[^\s,]+$/);
    }),
    seeded,
  );
});
