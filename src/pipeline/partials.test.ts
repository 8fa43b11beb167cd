import remarkGemoji from 'remark-gemoji';
import { expect, test } from 'vitest';
import { brief, readSample } from '../book/sample-book.test-helper.ts';
import { fence, renderSample } from './rendered-sample.test-helper.ts';

const RUNS = fence('js run', 'console.log(6 * 7)');
const using = (path, body = '<P />') => `import P from '${path}';\n\n${body}\n`;

test.each([
  ["import P from './_p/p.mdx'", '<P />'],
  ["import { Content } from './_p/p.mdx'", '- Step\n\n  <Content />'],
  ["import { default as P, frontmatter } from './_p/p.mdx'", '> <P></P>'],
  ["import * as P from './_p/p.mdx'", '<P.Content />'],
  ["import P from './_p/p.mdx'", '{[1].map(() => <P />)}'],
  ["import P from './_p/p.mdx'", 'export const Wrapped = () => <P />;\n\n<Wrapped />'],
  ["import P from './_p/outer.mdx'", '<P />'],
])('after %s, the fences of %j are proved, and a false one is located', async (statement, use) => {
  const { found, html } = await renderSample({
    'chapters/a.mdx': `${statement}\n\n${use}`,
    'chapters/_p/outer.mdx': using('./p.mdx'),
    'chapters/_p/p.mdx': `${RUNS}${fence('js run', 'throw 1')}`,
  });
  expect(found).toEqual([expect.stringMatching(/^chapters\/_p\/p\.mdx:5 /)]);
  expect(html).toContain('<samp>42</samp>');
});

test('a partial may be used twice and by two pages, and plain content needs no compiling', async () => {
  const { found, html, bodies, stats } = await renderSample({
    'chapters/a.mdx': using('./_p.md', '<P />\n\n<P />\n\nOwn[^1]\n\n[^1]: Of the page'),
    'chapters/b.mdx': using('./_p.md'),
    'chapters/_p.md': `# Head\n\nA <dfn>term</dfn>[^1]\n\n${fence('js run id="one"', '1')}[^1]: Of the partial`,
  });
  expect([found, stats.proved, bodies.get('/chapters/a/')?.mdx]).toEqual([[], 3, undefined]);
  for (const text of ['id="one"', 'id="one-1"', '<h2 id="head"', 'Of the page', 'Of the partial']) {
    expect(html).toContain(text);
  }
});

test('paths start from the partial, also outside the book', async () => {
  const { found, html } = await renderSample(
    {
      'book/book.yaml': 'base: /course/',
      'book/chapters/a.mdx': `${using('./_p/p.md')}\nimport Q from '../../far/q.md';\n\n<Q />\n\n## Own`,
      'book/chapters/b.md': '# B',
      'book/chapters/_p/p.md': `![i](i.svg) <img src="./i.svg"> [b][b] [c](/course/chapters/b/) [](#own)\n\n${fence('js run file="x.js"', '')}[b]: ../b.md`,
      'book/chapters/_p/i.svg': '<svg/>',
      'book/chapters/_p/x.js': 'console.log(42)',
      'far/q.md': `![j](j.svg)\n\n${RUNS}`,
      'far/j.svg': '<svg/>',
    },
    {},
    'book',
  );
  expect(found).toEqual([]);
  expect(html.match(/src="\/course\/_assets\/\w+\/[ij]\.svg"/g)).toHaveLength(3);
  expect(html.match(/href="\/course\/chapters\/b\/"|<samp>42/g)).toHaveLength(4);
});

test.each([
  ['[a](./gone.md)', 'chapters/_p.mdx:1 broken-link'],
  ['\n<Gone />', 'chapters/_p.mdx:2 mdx-undefined'],
  [fence('rsut', ''), 'chapters/_p.mdx:1 unknown-language'],
  [using('./_gone.mdx'), 'chapters/_p.mdx:1 broken-import'],
  [using('./_p.mdx'), 'chapters/_p.mdx:3 import-cycle'],
  [using('./a.mdx'), 'chapters/_p.mdx:3 import-cycle'],
])('%j is a problem of the partial', (text, problem) => {
  const { problems } = readSample({ 'chapters/a.mdx': using('./_p.mdx'), 'chapters/_p.mdx': text });
  expect(brief(problems)).toEqual([problem]);
});

test('tags that share a line in a partial get no white space between them', async () => {
  const line = '<pre><code>a<b>b</b></code></pre>';
  const { html } = await renderSample({ 'chapters/a.mdx': using('./_p.mdx'), 'chapters/_p.mdx': line });
  expect(html).toContain(line);
});

test('a partial that is not used is not read', () => {
  const { book, problems } = readSample({ 'chapters/a.mdx': using('./_p.md', ''), 'chapters/_p.md': '[a](./gone.md)' });
  expect([problems, book.pages[0]?.moduleCode]).toEqual([[], []]);
});

test('remark plugins apply to partials', async () => {
  const files = { 'chapters/a.mdx': using('./_p.mdx', '<P /><P />'), 'chapters/_p.mdx': using('./_q.md') };
  const { html } = await renderSample({ ...files, 'chapters/_q.md': ':+1:' }, { remarkPlugins: [remarkGemoji] });
  expect(html.match(/👍/g)).toHaveLength(2);
});

test("an exercise may take its program from a partial, whose headings are not the exercise's sections", async () => {
  const { found, bodies } = await renderSample({
    'chapters/a.md': '![](../exercises/a/e.mdx)',
    'exercises/a/e.mdx': `---\nkind: predict\n---\n${using('./_p.md', 'What?\n\n<P />\n\n## Hint\n\n<P />')}`,
    'exercises/a/_p.md': `## Setup\n\n${RUNS}`,
  });
  expect(found).toEqual([]);
  expect(bodies.get('/exercises/a/e/')?.html).toMatch(/data-key="[^"]*42/);
});
