import { fromHtml } from 'hast-util-from-html';
import { toString } from 'hast-util-to-string';
import { visit } from 'unist-util-visit';
import { describe, expect, test } from 'vitest';
import { brief, readSample, renderContext } from '../book/sample-book.test-helper.ts';
import { renderSample } from '../pipeline/rendered-sample.test-helper.ts';
import { drawFigures } from './figures.ts';
import { toMdx } from './jsx.ts';
import { renderMarkdown } from './markdown.ts';

async function render(files) {
  const { book, problems } = readSample(files);
  await drawFigures(book, problems);
  const context = renderContext(book, { base: '/course/' });
  const page = book.chapters[0]!;
  const html = await renderMarkdown(page, page.tree.children, context);
  const tree = fromHtml(html, { fragment: true });
  const all = (tagName) => {
    const found = [];
    visit(tree, { tagName }, (node) => void found.push(node));
    return found;
  };
  return { html, text: toString(tree).trim(), all, problems, context, page };
}

describe.each(['md', 'mdx'])('in .%s', (extension) => {
  const chapter = `chapters/01-a.${extension}`;

  test('links are rewritten, and references are numbered', async () => {
    const { all, problems } = await render({
      [chapter]:
        '[](#meter) [](./02-b.md) [](./02-b.md#plan) [x](02-b.md#part) [](#own) <a href="./02-b.md">y</a> [z](/notes.txt)\n\n' +
        '```text\nbare\n```\n\n```text id="meter"\nx\n```\n\n## Title {#own}',
      'chapters/02-b.md': '## Part\n\n![A plan](./p.svg "The plan"){#plan}',
      'chapters/p.svg': '<svg/>',
      'public/notes.txt': '',
    });
    expect(problems).toEqual([]);
    expect(
      all('a')
        .slice(0, 7)
        .map((link) => [toString(link), link.properties.href]),
    ).toEqual([
      ['Listing 1.1', '#meter'],
      ['Chapter 2', '/course/chapters/b/'],
      ['Figure 2.1', '/course/chapters/b/#plan'],
      ['x', '/course/chapters/b/#part'],
      ['Title', '#own'],
      ['y', '/course/chapters/b/'],
      ['z', '/course/notes.txt'],
    ]);
  });

  test('format strings and dollars come out as typed', async () => {
    const typed = 'Print {} or {:?} or {:#?} or {0}, in $crate and $x.';
    expect((await render({ [chapter]: typed })).text).toBe(typed);
  });

  test('a term is defined by its sentence', async () => {
    const { page, context } = await render({ [chapter]: 'First. A <dfn>sink</dfn> takes `a. B` lines. Last.' });
    const children = page.terms[0]!.definition;
    expect(await renderMarkdown(page, [{ type: 'paragraph', children }], context)).toBe(
      '<p>A sink takes <code>a. B</code> lines.</p>',
    );
  });

  test('maths is typeset when asked for, and a bad formula is located', async () => {
    const { all, problems } = await render({ 'book.yaml': 'math: true', [chapter]: 'So $x^{2}$.\n\nAnd $\\nope$.' });
    expect(all('msup')).toHaveLength(1);
    expect(brief(problems)).toEqual([`${chapter}:3 math`]);
  });
});

test('generics in Markdown prose come out as typed', async () => {
  const typed = 'A Vec<T>, a Box<dyn Error>, an Option<U> and an Add<Output>.';
  expect((await render({ 'chapters/a.md': typed })).text).toBe(typed);
});

test('code, captions and titles stay text', async () => {
  const { all, text } = await render({
    'chapters/a.md': '~~~html title="<img src=x>" caption="`<script>`"\n<script>alert(1)</script>\n~~~',
  });
  expect([all('script'), all('img')]).toEqual([[], []]);
  expect(text).toContain('<script>alert(1)</script>');
});

test('a graph takes the colours of the theme, and a fault in it is located', async () => {
  const { html, problems } = await render({
    'chapters/a.md': '```dot alt="A to B"\ndigraph { a -> b }\n```\n\n```dot\ndigraph {\n a -> -> b }\n```',
  });
  expect(html).toContain('stroke="currentColor"');
  expect(html).not.toMatch(/"(black|white)"/);
  expect(brief(problems)).toEqual(['chapters/a.md:7 diagram']);
});

test('nested clusters share one font, unless the author sets another', async () => {
  const clusters = 'subgraph cluster_a { label=A; subgraph cluster_b { label=B; x } }';
  const sizes = async (dot) => {
    const { html } = await render({ 'chapters/a.md': `\`\`\`dot\n${dot}\n\`\`\`` });
    return [...html.matchAll(/font-size="(\d+)/g)].map(([, size]) => size);
  };
  expect(await sizes(`// {\n/* { */ digraph "{" { ${clusters} }`)).toEqual(['12', '12', '12']);
  expect(await sizes(`digraph { fontsize=20; ${clusters} }`)).toEqual(['20', '20', '12']);
});

test('only a page with components needs the MDX compiler', async () => {
  const plain = await render({ 'chapters/a.mdx': '<details><summary>More</summary></details>\n\n{/* a note */}' });
  expect(toMdx(plain.html, plain.page.moduleCode)).toBeUndefined();
  const { html, page } = await render({ 'chapters/a.mdx': 'export const n = 2;\n\nIt is {n}.' });
  expect(toMdx(html, page.moduleCode)?.mdx).toContain('<Fragment set:html={"<p>It is "} />{n\n}');
});

test('an error index gathers the failing listings under their codes, after what the author wrote', async () => {
  const failing = (claim, id) => `\`\`\`rust,compile_fail${claim} id="${id}" caption="The ${id}"\nx\n\`\`\`\n\n`;
  const { text, problems, page } = await render({
    'chapters/1-errors.md':
      '---\nerrorIndex: true\nnumbered: false\n---\n\nOpening.\n\n## E0308\n\nA note.\n\n## E0001',
    'chapters/2-a.md': failing(',E0308,E0277', 'first') + failing('', 'second') + failing(',E0277', 'third'),
  });
  expect(brief(problems)).toEqual(['chapters/1-errors.md:12 error-index']);
  expect(page.sections.map(({ id }) => id)).toEqual(['', 'e0001', 'e0277', 'e0308', 'errors-without-a-code']);
  expect(text.replace(/[#\s]+/g, ' ')).toBe(
    'Opening. E0001 E0277 Listing 1.1 The firstListing 1.3 The third E0308 A note. Listing 1.1 The first Errors without a code Listing 1.2 The second',
  );
});

test('the author can introduce the errors that have no code', async () => {
  const { text } = await render({
    'chapters/1-errors.md': '---\nerrorIndex: true\nnumbered: false\n---\n\n## Errors without a code\n\nA note.',
    'chapters/2-a.md': '```rust,compile_fail id="a"\nx\n```\n\n```rust,compile_fail,E0277 id="b"\nx\n```',
  });
  expect(text.replace(/[#\s]+/g, ' ').trim()).toBe('E0277 Listing 1.2 Errors without a code A note. Listing 1.1');
});

test('a listing in an exercise cannot be taken for one in a chapter', async () => {
  const exercise = '---\nkind: short\nanswers: [x]\n---\n\n# Q\n\n```text caption="Input"\nx\n```\n';
  const { bodies } = await renderSample({
    'chapters/a.md': '# A\n',
    'chapters/b.md': '---\nnumbered: false\n---\n\n# B\n',
    'exercises/a/q.md': exercise,
    'exercises/b/q.md': exercise,
  });
  const label = (route) => /Listing [\d.]*\d/.exec(JSON.stringify(bodies.get(route)))[0];
  expect(['/exercises/a/q/', '/exercises/b/q/'].map(label)).toEqual(['Listing 1.1.1', 'Listing 1']);
});
