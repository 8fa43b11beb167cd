import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mentionedCrates } from './imports.ts';
import { linesInsideStrings, tokenizeRust } from './tokens.ts';

const seeded = { seed: 2, numRuns: 200 };
const SAMPLES = Object.entries({
  comment: ['/* a /* " */ b */', '/**/', '/*/ */'],
  string: ['"a\\"b"', '"\\\\"', '"a\n// b"', 'r"\\"', 'r##"a"#b"##', 'b"x"', 'br#"""#', 'c"x"', 'cr"\\"'],
  char: ["'a'", "'\"'", "'\\''", "'\\\\'", "b'{'", "'\\u{1F980}'", "'\\x41'", "'🦀'"],
  lifetime: ["'a", "'static", "'_"],
  identifier: ['r', 'br', 'r#fn', 'größe', '_'],
  number: ['1_000u32', '1.5e-3', '0xfe'],
  punctuation: ['::', '->', '=>', '>', '{'],
}).flatMap(([kind, texts]) => texts.map((text) => ({ kind, text })));

test('finds each token of any sequence', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...SAMPLES)), fc.constantFrom(' ', '\n'), (tokens, space) => {
      expect(tokenizeRust(tokens.map(({ text }) => text).join(space))).toMatchObject(tokens);
    }),
    seeded,
  );
});

test('loses nothing but white space from any text', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'rb#!"\'\\/*\n 1.🦀'), maxLength: 30 }), (source) => {
      const texts = tokenizeRust(source).map(({ start, end }) => source.slice(start, end));
      expect(texts.join('').replace(/\s/g, '')).toBe(source.replace(/\s/g, ''));
    }),
    seeded,
  );
});

test.each([
  ["<'a,'b>", "< 'a , 'b >"],
  ["'a'..='z'", "'a' . . = 'z'"],
  ['1..2.max(0xe+1)', '1 . . 2 . max ( 0xe + 1 )'],
  ['#![a]', '# ! [ a ]'],
])('splits %s', (source, expected) => {
  expect(tokenizeRust(source).map(({ text }) => text)).toEqual(expected.split(' '));
});

test('knows which lines begin inside a string', () => {
  expect([...linesInsideStrings('a\n"b\nc\n";\n/*\n*/')]).toEqual([2, 3]);
});

test.each([
  ['use a; use b as c; use {d::X, e::{f::Y}};', 'a b d e'],
  ['extern crate a as b; #[derive(c::D)] struct S(::e::F);', 'a c e'],
  ['// a::b\nlet c = "d::e"; x::y::z(); <T>::u::v(); it.sum::<u8>()', 'x'],
  ['mod a {} mod b {} a::f(); ::b::f();', 'b'],
])('finds the crates that %j may use', (source, names) => {
  expect([...mentionedCrates(source)].join(' ')).toBe(names);
});
