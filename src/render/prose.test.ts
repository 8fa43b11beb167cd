import fc from 'fast-check';
import { fromHtml } from 'hast-util-from-html';
import { toString } from 'hast-util-to-string';
import { describe, expect, test } from 'vitest';
import { brief, readSample, renderContext } from '../book/sample-book.test-helper.ts';
import { toMdx } from './jsx.ts';
import { renderMarkdown } from './markdown.ts';

async function render(extension, source, files = {}) {
  const { book, problems } = readSample({ [`chapters/a.${extension}`]: source, ...files });
  const page = book.chapters[0]!;
  const context = renderContext(book);
  const html = await renderMarkdown(page, page.tree.children, context);
  const text = toString(fromHtml(html, { fragment: true })).trim();
  return { page, html, text, problems, found: brief(problems).map((it) => it.replace(/^.*?:/, '')) };
}

const GENERICS = [
  ...['Vec<T>', 'Option<u8>', 'Box<a>', 'Vec<i>', 'Vec<label>', 'Rc<template>', 'Vec<input>', "&'a <b>", "<'a>"],
  ...['<T as Trait>::X', '<Option as Default>::default', 'Vec<std::string::String>', '<Item:Copy>', '<?Sized>'],
  ...['<project-name>', '<title>', '<script>', 'a<b and c>d', '{a + b}', '{x:?}'],
];
const IN_BOTH = [
  ...['{}', '{:?}', '{0}', '{{}}', "{'x'}", '{true}', '{1, 2}', 'a < b'],
  ...['import the trait', 'export default values'],
];

describe('prose comes out as typed', () => {
  test.each([
    ['md', [...GENERICS, ...IN_BOTH]],
    ['mdx', IN_BOTH],
  ])('in .%s', async (extension, pieces) => {
    const lines = pieces.flatMap((piece) => [piece, `So ${piece} it is.`]);
    lines.push('[T]: Sized');
    const { text, found } = await render(extension, lines.join('\n\n'));
    expect([text.split('\n'), found]).toEqual([lines, []]);
  });

  test('a generic on a line of its own leaves the Markdown after it alone', async () => {
    const { html, page } = await render('md', '<T>\nis *any* type\n```text\nx\n```');
    expect(html).toContain('<em>any</em>');
    expect(page.listings).toHaveLength(1);
  });

  test('real HTML stays HTML', async () => {
    const { html } = await render(
      'md',
      'A Vec<i> <i>b</i><br><a id="c"/> <https://d.example>\n\n<div>\nBox<a>\n</div>',
    );
    expect(html).toBe(
      '<p>A Vec&#x3C;i> <i>b</i><br><a id="c"></a> <a href="https://d.example">https://d.example</a></p>\n<div>\nBox&#x3C;a>\n</div>',
    );
  });

  test.each(['---\n\nNote: kept\n\n---\n', '---\n## kept\n---\n', '---\nkept'])('after a rule: %j', async (source) => {
    expect(await render('md', source)).toMatchObject({ text: expect.stringContaining('kept'), found: [] });
  });
});

test.each([
  ['md', '+++\ntitle = "A"\n+++', '1 front-matter', '---'],
  ['md', '\n---\ntitle: A\n\nText.', '2 front-matter', '---'],
  ['md', '---\ntitle: &str and String\n---', '2 yaml-syntax', 'quotes'],
  ['md', '---\ntitle: !Send types\n---', '2 yaml-syntax', 'quotes'],
  ['md', '---\ntitle: a\ntitle: b\n---', '3 yaml-syntax', 'indentation'],
  ['md', 'A.\n\n<!-- note\n\nB.', '3 unclosed-comment', '-->'],
  ['md', 'A.\n\n<div class="x">\n\nB.', '3 unclosed-tag', '</div>'],
  ['md', '<details>\n```text\nx\n```\n</details>', '2 fence-in-html', 'blank line'],
  ['md', 'A.\n\n````text\nx\n```\n\nB.', '3 unclosed-fence', '````'],
  ['md', '| a |\n|---|\n| `|x| x` |', '3 table-cells', '\\|'],
  ['md', '[x]: ./y.html', '1 unused-definition', '\\['],
  ['md', '> [!WARNNG]\n> A.', '1 unknown-call-out', 'WARNING'],
  ['md', '# The [book](https://a.example)', '1 title', 'below'],
  ['md', '[a](../chapters)', '1 broken-link', 'index.md'],
  ['md', '<video poster="no.png"></video>', '1 broken-link', 'relative'],
  ['mdx', 'A {a + b}.', '1 mdx-undefined', 'backticks'],
  ['mdx', 'A {1 < n}.', '1 mdx-undefined', 'backticks'],
  ['mdx', 'A <b id={n}>c</b>.', '1 mdx-undefined', 'backticks'],
  ['mdx', 'A {x:?}.', '1 mdx-syntax', 'backticks'],
  ['mdx', '{frontmatter.title}', '1 mdx-undefined', 'export const'],
  ['mdx', 'A.\n\n<!-- b -->', '3 mdx-syntax', '{/*'],
  ['mdx', 'See <https://a.example>.', '1 mdx-syntax', '[text]'],
  ['mdx', 'Vec<T>\n---', '1 mdx-syntax', 'backticks'],
  ['mdx', 'A<br>b.', '1 mdx-syntax', '<br />'],
  ['mdx', 'export const n = 1;\n\n# Part {n}', '3 title', 'below'],
])('.%s %j is reported with its fix', async (extension, source, problem, fix) => {
  const { found, problems } = await render(extension, source);
  expect(found).toEqual([problem]);
  expect(problems[0]!.hint).toContain(fix);
});

test.each([
  ['quotes', 'md', '>'.repeat(50_000)],
  ['quotes, by one', 'md', `${'>'.repeat(65)} a`],
  ['lists', 'md', `${'- '.repeat(5000)}a`],
  ['quotes in a file', 'md', '>\n\n'.repeat(2001)],
  ['brackets', 'md', '['.repeat(50_000)],
  ['emphasis', 'md', `${'*'.repeat(9000)}a${'*'.repeat(9000)}`],
  ['HTML', 'md', '<div>'.repeat(5000) + '</div>'.repeat(5000)],
  ['tags', 'mdx', '<b>\n'.repeat(100) + '</b>\n'.repeat(100)],
  ['braces', 'mdx', '{'.repeat(5000) + '}'.repeat(5000)],
])('%s beyond the limit are refused', async (_name, extension, source) => {
  expect((await render(extension, source)).problems.map(({ rule }) => rule)).toEqual(['too-deep']);
});

test('64 levels are within the limit', async () => {
  expect(await render('md', `${'>'.repeat(64)} a`)).toMatchObject({ text: 'a', found: [] });
});

test('a component in a heading is no part of its name', async () => {
  const { page, found } = await render('mdx', 'export const B = () => null;\n\n# `A<T>`\n\n## New <B />');
  expect([found, page.title, page.sections[1]!.id]).toEqual([[], 'A<T>', 'new']);
});

test.each([
  ['[a <B />](https://a.example)', /<a href[^>]*>a "} \/><B><\/B><Fragment set:html={"<\/a>/],
  ['| a |\n|---|\n| <B /> |', /<td>"} \/><B><\/B><Fragment set:html={"<\/td>/],
])('a component keeps its place in %j', async (source, place) => {
  const { html, page } = await render('mdx', `export const B = () => null;\n\n${source}`);
  expect(toMdx(html, page.moduleCode)?.mdx).toMatch(place);
});

test('srcset, poster and links to folders are rewritten', async () => {
  const { html, found } = await render(
    'md',
    '[b](./b-part/) <img srcset="../public/a.png, ../public/a.png 2x"> <video poster="../public/a.png"></video>',
    { 'public/a.png': '', 'chapters/b-part/README.md': '' },
  );
  expect(found).toEqual([]);
  expect(html).toBe(
    '<p><a href="/chapters/b-part/">b</a> <img srcset="/a.png, /a.png 2x"> <video poster="/a.png"></video></p>',
  );
});

describe.each(['md', 'mdx'])('for any .%s text', (extension) => {
  const marks = [
    ...'<>{}[]()*_`|#!\\"-:&$ \n\t',
    '\n\n',
    '```',
    '---\n',
    '<!--',
    '-->',
    '<b>',
    '</b>',
    '<dfn>',
    '</dfn>',
    '<svg>',
    '<table>',
    '<template>',
    '[^a]',
    'import ',
    '%',
    'é',
  ];

  test('nothing is thrown', async () => {
    const text = fc.string({ unit: fc.constantFrom(...marks, 'a'), maxLength: 40, size: 'max' });
    const property = fc.asyncProperty(text, async (source) => {
      for (const { at } of (await render(extension, source)).problems) expect(at.line).toBeGreaterThan(0);
    });
    await fc.assert(property, { seed: 8, numRuns: 120 });
  });

  test('every word arrives, unless there is an error', async () => {
    const piece = fc.constantFrom(...(extension === 'md' ? GENERICS : []), ...IN_BOTH);
    const gap = fc.constantFrom(' ', '\n', '\n\n', '\n\n- ', '\n\n> ');
    const property = fc.asyncProperty(fc.array(fc.tuple(gap, piece), { maxLength: 8 }), async (parts) => {
      const source = parts.map(([before, it], index) => `${before}${it} word${index}`).join('');
      const { text, problems } = await render(extension, source);
      fc.pre(problems.length === 0);
      expect(text.match(/\w+/g)).toEqual(source.match(/\w+/g));
    });
    await fc.assert(property, { seed: 8, numRuns: 60 });
  });
});
