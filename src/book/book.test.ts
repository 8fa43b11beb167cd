import { describe, expect, test } from 'vitest';
import { printProblems } from './print-problem.ts';
import { brief, readSample } from './sample-book.test-helper.ts';

describe('chapters', () => {
  test('are ordered by number, which is no part of the URL', () => {
    const { book, problems } = readSample({
      'chapters/10-last.md': 'Text.',
      'chapters/2-second.MDX': '# From a heading',
      'chapters/01-first.mdx': '---\ntitle: 1984\n---\n',
      'chapters/04-part/01-Café au lait.md': 'Text.',
      'chapters/_draft.md': '',
      'chapters/.#01-first.mdx': '',
      'chapters/01-first.mdx~': '',
    });
    expect(problems).toEqual([]);
    expect(book.chapters.map(({ route, title, label }) => [route, title, label])).toEqual([
      ['/chapters/first/', '1984', { kind: 'chapter', number: '1' }],
      ['/chapters/second/', 'From a heading', { kind: 'chapter', number: '2' }],
      ['/chapters/part/café-au-lait/', 'Café au lait', { kind: 'chapter', number: '3' }],
      ['/chapters/last/', 'Last', { kind: 'chapter', number: '4' }],
    ]);
  });

  test('can be unnumbered, appendices or sections of a chapter', () => {
    const { book } = readSample({
      'chapters/0-preface.md': '---\nnumbered: false\n---\n',
      'chapters/1-one/index.md': '',
      'chapters/1-one/1-inner.md': '',
      'chapters/2-two.md': '',
      'chapters/2-two/1-inner.md': '',
      'chapters/3-errors.md': '---\nappendix: true\n---\n',
    });
    const numbers = book.chapters.map(({ id, label }) => `${id} ${label.kind === 'text' ? '-' : label.number}`);
    expect(numbers).toEqual(['preface -', 'one 1', 'one/inner 1.1', 'two 2', 'two/inner 2.1', 'errors A']);
  });

  test('read the same however they were saved', () => {
    const clean = '---\ntitle: Über\n---\n\n## Größe\n\n```rust\nlet a = 1;\n```\n';
    const saved = [
      `\uFEFF${clean}`,
      clean.replaceAll('\n', '\r\n'),
      Buffer.from(`\uFEFF${clean}`, 'utf16le'),
      Buffer.from(`\uFEFF${clean}`, 'utf16le').swap16(),
      `\n${clean}`,
    ];
    for (const text of saved) {
      const { book, problems } = readSample({ 'chapters/a.mdx': text });
      const [chapter] = book.chapters;
      expect(problems).toEqual([]);
      expect([chapter!.title, chapter!.sections[1]!.id]).toEqual(['Über', 'größe']);
      expect(chapter!.listings[0]!.lines.map(({ text }) => text)).toContain('let a = 1;');
    }
  });
});

describe('problems', () => {
  test.each([
    ['a link to no page', 'Text.\n\n[x](./b.mdx)', 3, 'broken-link'],
    ['a link to no anchor', '## Here\n\n[x](#there)', 3, 'broken-link'],
    ['a link to no route', '[x](/chapters/nope/)', 1, 'broken-link'],
    ['a link in HTML', '<div>\n<a href="./nope.pdf">x</a>\n</div>', 2, 'broken-link'],
    ['a link in a caption', '\n```text caption="See [x](#nope)"\n```', 2, 'broken-link'],
    ['a link by reference', '[x][y]\n\n[y]: ./nope.md', 1, 'broken-link'],
    ['a missing image', '\n![x](./nope.png)', 2, 'broken-image'],
    ['an image in another case', '![x](./Pic.png)', 1, 'broken-image'],
    ['an undefined reference', 'One.\nSee [the text][nowhere].', 2, 'broken-reference'],
    ['an undefined footnote', 'A claim.[^1]', 1, 'broken-reference'],
    ['an undefined footnote after a word', 'A claim[^note] here.', 1, 'broken-reference'],
    ['a reference to what has no label', '<a id="spot"></a>\n\n[](#spot)', 3, 'broken-reference'],
    ['an id used twice', '## A {#same}\n\n## B {#same}', 3, 'duplicate-id'],
    ['a generic in MDX', 'One.\n\nA Vec<T> holds.', 3, 'mdx-syntax'],
    ['a format string in MDX', 'Print {name} here.', 1, 'mdx-undefined'],
    ['a backtick in a caption', 'Text.\n\n```rust caption="A `B`"\nfn main() { a; b }\n```', 3, 'fence-backtick'],
    ['an unknown component', '\n<Nope />', 2, 'mdx-undefined'],
    ['an import of no file', "\nimport A from './A.astro';", 2, 'broken-import'],
    ['broken front matter', '---\ntitle: ok\nnumbered: [\n---', 3, 'yaml-syntax'],
    ['a wrong value in front matter', '---\ntitle: ok\nnumbered: maybe\n---', 3, 'invalid-value'],
    ['a legacy code page', Buffer.from('One.\nCaf\xe9', 'latin1'), 2, 'file-encoding'],
  ])('%s is an error at its line', (_name, text, line, rule) => {
    const { problems } = readSample({ 'chapters/a.mdx': text, 'chapters/pic.png': 'x' });
    expect(brief(problems)).toEqual([`chapters/a.mdx:${line} ${rule}`]);
  });

  test('brackets that are not references pass', () => {
    const { problems } = readSample({ 'chapters/a.md': 'Read grid[row][column], [0][1], \\[a][b] and `[^x]`.' });
    expect(problems).toEqual([]);
  });

  test('a file outside the book is never published', () => {
    const { problems } = readSample({ 'chapters/a.md': `[x](${'../'.repeat(20)}${import.meta.filename.slice(1)})` });
    expect(brief(problems)).toEqual(['chapters/a.md:1 broken-link']);
  });

  test('two files with one URL, and an empty book', () => {
    const twice = readSample({ 'chapters/1-a.md': '', 'chapters/2-a.mdx': '' });
    expect(brief(twice.problems)).toEqual(['chapters/2-a.mdx:1 duplicate-url']);
    expect(brief(readSample({ 'chapters/notes.txt': '' }).problems)).toEqual(['chapters:1 empty-book']);
  });

  test('are printed with the location, the source line and the hint', () => {
    const { book, problems } = readSample({ 'chapters/a.md': '', 'book.yaml': 'title: A\nrust:\n  editon: 2021\n' });
    expect(printProblems(book.root, problems)).toEqual([
      'book.yaml:3:3: error: Unknown key `rust.editon`.\n  3 |   editon: 2021\n    |   ^\n  help: Did you mean `edition`?',
    ]);
  });
});

test('the index counts the longest term, and not the section that defines it', () => {
  const { book } = readSample({
    'chapters/1-a.md': '## Define\n\nA <dfn>trait</dfn> names. A <dfn>trait object</dfn> hides.',
    'chapters/2-b.md': '## Objects\n\nTrait objects again.\n\n## Plain\n\nA trait. No portrait.',
  });
  const mentions = book.glossary.map(({ id, mentions }) => [id, mentions.map(({ section }) => section.id)]);
  expect(mentions).toEqual([
    ['trait', ['plain']],
    ['trait-object', ['objects']],
  ]);
});
