import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCourse } from '../pipeline/read.ts';
import { brief, readSample, writeSample } from './sample-book.test-helper.ts';
import { readTextFile } from './text-file.ts';
import { parseYaml } from './yaml.ts';

const bytes = (text) => Buffer.from(text, 'latin1');

test('any text reads the same in every Unicode encoding and with any line ends', () => {
  const lines = fc.array(fc.string({ unit: 'grapheme', maxLength: 8 }), { maxLength: 4 });
  const property = fc.property(lines, fc.constantFrom('\n', '\r\n', '\r'), (written, end) => {
    const clean = `${['# A', ...written].join('\n')}\n`;
    const saved = ['', '\uFEFF'].flatMap((mark) => {
      const text = mark + clean.replaceAll('\n', end);
      return [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()];
    });
    const root = writeSample({ ...saved });
    for (const index of saved.keys()) expect(readTextFile(root, String(index), [])).toBe(clean);
  });
  fc.assert(property, { seed: 8, numRuns: 40 });
});

test.each([
  ['windows-1252', '\x93Caf\xe9\x94 \x80', '“Café” €'],
  ['gbk', '\xd6\xd0\xce\xc4', '中文'],
])('`encoding: %s` reads book.yaml, chapters and included code', (encoding, saved, text) => {
  const { book, problems } = readSample({
    'book.yaml': bytes(`title: ${saved}\nencoding: ${encoding}`),
    'chapters/a.md': bytes(`# ${saved}\n\n~~~text file="a.txt"\n~~~`),
    'chapters/a.txt': bytes(saved),
    'chapters/b.md': '# Über',
  });
  const [a, b] = book.chapters;
  expect(problems).toEqual([]);
  expect([book.config.title, a!.title, a!.listings[0]!.lines[0]!.text, b!.title]).toEqual([text, text, text, 'Über']);
});

test.each([
  ['UTF-32', '\xff\xfe\0\0a\0\0\0', 1],
  ['not text', '\x89PNG\r\n\x1a\n\0\0\0\r', 1],
  ['others in the file', 'Caf\xc3\xa9\nCaf\xe9', 2],
])('a file is refused with the words "%s"', (words, saved, line) => {
  const { problems } = readSample({ 'book.yaml': 'encoding: latin1', 'chapters/a.md': bytes(saved) });
  expect(brief(problems)).toEqual([`chapters/a.md:${line} file-encoding`]);
  expect(problems[0]!.message).toContain(words);
});

test.each(['book.yml', 'Book.YAML'])('%s configures the book', (name) => {
  expect(readSample({ [name]: 'title: Mine', 'chapters/a.md': '' }).book.config.title).toBe('Mine');
});

test('names that would be passed over are reported', () => {
  expect(() => readSample({ 'Chapters/a.md': '' })).toThrow('Rename Chapters/ to chapters/.');
  const { problems } = readSample({ 'book.yaml': '', 'book.yml': '', 'Exercises/a/b.md': '', 'chapters/a.md': '' });
  expect(brief(problems)).toEqual(['Exercises:1 file-name', 'book.yml:1 file-name']);
});

test('stray files are not pages', () => {
  const names = ['01-a.md', '01-a (copy).md', '01-a - Copy.md', '01-a.md.orig', 'Thumbs.db', '4913', '02-deep copy.md'];
  const files = Object.fromEntries(names.map((name) => [`chapters/${name}`, '']));
  const { book, problems } = readSample({ ...files, 'exercises/README.md': '' });
  expect(book.pages.map(({ route }) => route)).toEqual(['/chapters/a/', '/chapters/deep-copy/']);
  expect(problems.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual(Array(2).fill('warning file-name'));
});

test.skipIf(process.platform === 'win32')('broken and looping links are reported', () => {
  const root = writeSample({ 'chapters/a.md': '' });
  for (const [name, target] of Object.entries({ 'b.md': 'gone', 'c.md': 'c.md', d: '.' })) {
    symlinkSync(target, join(root, 'chapters', name));
  }
  const problems = [];
  readCourse(root, problems);
  expect(brief(problems).sort()).toEqual([
    'chapters/b.md:1 file-unreadable',
    'chapters/c.md:1 file-unreadable',
    'chapters/d:1 too-deep',
  ]);
});

test('accents that macOS stores apart from their letters make no difference', () => {
  const { book, problems } = readSample({
    ['chapters/1-é.md'.normalize('NFD')]: '## É\n\n```rust id="a"\nstruct A;\n```'.normalize('NFD'),
    ['chapters/é.txt'.normalize('NFD')]: 'x',
    'chapters/2-b.md': '[a](1-é.md#é)\n\n```text file="é.txt"\n```\n\n```rust continues="1-é.md#a"\nA;\n```',
  });
  expect([problems, book.chapters[0]!.route]).toEqual([[], '/chapters/é/']);
});

test.each([
  ['nested more than 32', `a: ${'['.repeat(40)}${']'.repeat(40)}`],
  ['nested more than 32', `a: ${'['.repeat(3000)}${']'.repeat(3000)}`],
  ['more than 100 aliases', `a: &a [x]\nb: [${'*a, '.repeat(101)}]`],
])('YAML is refused: %s', (words, text) => {
  const problems = [];
  expect(parseYaml(text, { file: 'book.yaml', line: 1, column: 1 }, problems)).toBeUndefined();
  expect(problems[0].message).toContain(words);
});
