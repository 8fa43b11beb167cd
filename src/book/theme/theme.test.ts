import { wcagContrast } from 'culori';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editUrlOf } from '../../assemble/link-to.ts';
import { startOf } from '../problem.ts';
import { brief, readSample } from '../sample-book.test-helper.ts';
import { readAccent } from './accent.ts';

const read = (yaml, files = {}) => readSample({ 'book.yaml': `title: T\n${yaml}`, 'chapters/a.md': '# A', ...files });

test.each([
  ['logo: gone.svg', 'book.yaml:2 missing-file'],
  ['logo: https://example.org/a.svg', 'book.yaml:2 invalid-value'],
  ['logo: chapters/a.md', 'book.yaml:2 invalid-value'],
  ['css:\n  - ok.css\n  - gone.css', 'book.yaml:4 missing-file'],
  ['css: lost.css', 'lost.css:2 missing-file'],
  ['css: loop.css', 'loop.css:1 import-cycle'],
  ['accent: #aa3300', 'book.yaml:2 invalid-value'],
  ['accent: "red}</style>"', 'book.yaml:2 invalid-value'],
  ['accent: transparent', 'book.yaml:2 invalid-value'],
  ["accent: '#808080'", 'book.yaml:2 low-contrast'],
  ['accent:\n  light: navy\n  dark: navy', 'book.yaml:4 low-contrast'],
  ['editUrl: javascript:alert(1)', 'book.yaml:2 invalid-value'],
  ['strings:\n  next: Suivant\n  chapter: Chapitre', 'book.yaml:4 string-placeholder'],
  ['strings:\n  next: Suivant {numéro}', 'book.yaml:3 string-placeholder'],
])('%s is reported at %s', (yaml, expected) => {
  const files = { 'ok.css': '', 'lost.css': 'a {\n  background: url(gone.png) }', 'loop.css': '@import "loop.css";' };
  expect(brief(read(yaml, files).problems)).toEqual([expected]);
});

test('a stylesheet is cut at the files that it names, and nowhere else', () => {
  const css = `@import"b.css" print;/* url(no.png) */a{background:url(../i/a\\ b.svg#x),URL( '/p.png' ),url(#id),
    url(data:image/png;base64,AA==);content:"url(no.png)";mask:image-set("../i/a%20b.svg" 2x)}`;
  const { book, problems } = read('css: s/a.css', {
    's/a.css': css,
    's/b.css': '',
    'i/a b.svg': '',
    'public/p.png': '',
  });
  expect(problems).toEqual([]);
  expect(book.theme.stylesheets[0].parts.map((it) => (it.file ? `<${it.file}>` : it)).join('')).toBe(
    `@import<s/b.css> print;/* url(no.png) */a{background:<i/a b.svg>,<public/p.png>,url(#id),
    url(data:image/png;base64,AA==);content:"url(no.png)";mask:image-set(<i/a b.svg> 2x)}`,
  );
});

test('one colour is kept in the theme that it suits', () => {
  expect(read('accent: Maroon').book.theme.accent.light).toBe('#800000');
  expect(read('accent: gold').book.theme.accent.dark).toBe('#ffd700');
  expect(read('accent: gold').problems).toEqual([]);
});

test('every colour gives an accent that is readable in both themes', () => {
  const property = fc.property(fc.integer({ min: 0, max: 0xffffff }), (number) => {
    const { light, dark } = readAccent(`#${number.toString(16).padStart(6, '0')}`, () => startOf('book.yaml'), []);
    expect(Math.min(wcagContrast(light, '#f4f0e8'), wcagContrast(dark, '#242220'))).toBeGreaterThanOrEqual(4.5);
  });
  fc.assert(property, { seed: 1, numRuns: 200, examples: [[0], [0xffffff]] });
});

test.each([
  ['https://a.example/edit/main', 'https://a.example/edit/main/chapters/%C3%A9%20%23.md'],
  ['https://a.example/edit/main/', 'https://a.example/edit/main/chapters/%C3%A9%20%23.md'],
  ['https://a.example/{path}?edit', 'https://a.example/chapters/%C3%A9%20%23.md?edit'],
])('editUrl %s', (setting, expected) => {
  expect(editUrlOf(read(`editUrl: ${setting}`).book.config.editUrl, 'chapters/é #.md')).toBe(expected);
});
