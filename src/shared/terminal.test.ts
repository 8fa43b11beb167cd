/* eslint-disable no-control-regex -- The tests look for control characters. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawTerminal, visibleText } from './terminal.ts';
import { withoutTrailingSpace } from './trailing-space.ts';

test.each([
  ['plain text and tabs', 'a\tb  \n\n c\n', 'a\tb  \n\n c\n'],
  ['a tab beside a colour', '\x1b[1ma\tb\x1b[m\n', 'a\tb\n'],
  ['a progress line', '10%\r50%\r100%\n', '100%\n'],
  ['a shorter line over a longer', 'abcdef\rXY', 'XYcdef'],
  ['Windows line ends', 'a\r\nb\r\n', 'a\nb\n'],
  ['backspaces', 'abc\b\bX\b\b\b\bY', 'YXc'],
  ['a tab over text', 'abcdefghij\r\tX', 'abcdefghXj'],
  ['text over a tab', '\tb\rxy', 'xy      b'],
  ['erasing to the end', 'abcdef\rXY\x1b[K', 'XY'],
  ['erasing to the cursor', 'abcdef\x1b[3G\x1b[1K', '   def'],
  ['erasing the line', 'abc\x1b[2K\rd', 'd'],
  ['clearing the screen', 'a\nb\n\x1b[2J\x1b[Hc', 'c'],
  ['erasing below', 'a\nb\nc\x1b[2;1H\x1b[J', 'a\n'],
  ['moving up', 'a\nb\n\x1b[2AX\x1b[2E', 'X\nb\n'],
  ['moving to a place', '\x1b[2;3Hx', '\n  x'],
  ['a saved cursor', 'a\x1b7bc\x1b8X', 'aXc'],
  ['deleting characters', 'abcd\r\x1b[2P', 'cd'],
  ['hidden text', 'a\x1b[8mbc\x1b[28md', 'a  d'],
  ['a link and a title', '\x1b]8;;http://a\x1b\\b\x1b]8;;\x1b\\\x1b]0;t\x07c', 'bc'],
  ['private commands and character sets', '\x1b[?25la\x1b(B\x1b[>4;2mb', 'ab'],
  ['other control characters', 'a\0\x07\x7f\x85b\x1b[3', 'ab'],
  ['a wide character', '日本\rab', 'ab本'],
  ['half of a wide character', '日本\ra', 'a 本'],
  ['a combining mark', 'e\u0301x\ra', 'ax'],
  ['what XML forbids', 'a\uffff\ud800', 'a\ufffd\ufffd'],
])('%s', (_name, written, shown) => {
  expect(visibleText(written)).toBe(shown);
});

test.each([
  ['1;31', { bold: true, colour: 1 }],
  ['92;104', { colour: 10, background: 12 }],
  ['38;5;208;4', { colour: 208, underline: true }],
  ['48;2;1;2;3;3', { background: [1, 2, 3], italic: true }],
  ['38:2::1:2:3', { colour: [1, 2, 3] }],
  ['1;2;7;9;22', { inverse: true, strike: true }],
  ['31;;4', { underline: true }],
  ['38;5;999', {}],
  ['58;5;1', {}],
])('the style codes %s', (codes, style) => {
  expect(drawTerminal([{ text: `\x1b[${codes}mx`, isStderr: false }])[0][0].style).toEqual(style);
});

test('a huge move makes little text', () => {
  const move = `\x1b[${'9'.repeat(400)}B\x1b[999999999Cx`;
  expect(visibleText(move.repeat(100)).length).toBeLessThan(1000);
});

test('no control character is left, and drawing again changes nothing', () => {
  const unit = fc.constantFrom(...'\x1b\x1b[[];019ABCHJKPXm\r\n\b\t\v\x07a日\u0301😀');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 80, size: 'max' }), (written) => {
      const shown = visibleText(written);
      expect(shown).not.toMatch(/[\0-\x08\x0b-\x1f]/);
      expect(visibleText(shown)).toBe(shown);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('output is compared by its visible text', () => {
  expect(withoutTrailingSpace('\x1b[32mgo \x1b[0m\n1\r2\n\n')).toBe('go\n2');
});
