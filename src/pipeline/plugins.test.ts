import { join } from 'node:path';
import { toString } from 'mdast-util-to-string';
import rehypeExternalLinks from 'rehype-external-links';
import remarkDirective from 'remark-directive';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import { expect, test } from 'vitest';
import { brief, writeSample } from '../book/sample-book.test-helper.ts';
import { Pipeline } from './pipeline.ts';
import { projectOf } from './project.ts';

const FILE = 'chapters/a.md';
const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n`;

async function render(root, options, route = '/chapters/a/') {
  const project = projectOf(root, options, { folder: root, pagesDir: join(root, 'src/pages') });
  const pipeline = new Pipeline(project, { willRender: true });
  const checked = await pipeline.check();
  const body = (await pipeline.render(checked)).bodies.get(route)!;
  pipeline.saveCaches();
  await pipeline.close();
  return { ...checked, ...body, found: brief(checked.problems) };
}
const renderText = (text, options, file = FILE) => render(writeSample({ [file]: text }), options);

const append =
  (...nodes) =>
  () =>
  (tree) =>
    void tree.children.push(...structuredClone(nodes));

test('a fence that a plugin adds is proved, and a fault in it is reported near its place', async () => {
  const adding = (value) => ({ remarkPlugins: [append({ type: 'code', lang: 'js', meta: 'run', value })] });
  const good = await renderText('# A', adding('console.log(6 * 7)'));
  expect([good.found, good.stats.proved, good.html]).toEqual([[], 1, expect.stringContaining('<samp>42</samp>')]);
  expect((await renderText('# A\n\nOne.\n\nTwo.', adding('throw 1'))).found).toEqual([`${FILE}:5 unexpected-panic`]);
});

test('nodes from another file do not bring their line numbers', async () => {
  const other = unified()
    .use(remarkParse)
    .parse(`${'\n'.repeat(50)}[a](./gone.md)`);
  expect((await renderText('One.\n\nTwo.', { remarkPlugins: [append(...other.children)] })).found).toEqual([
    `${FILE}:3 broken-link`,
  ]);
});

test.each(['md', 'mdx'])('in .%s, a plugin may add syntax, wait, and set attributes', async (extension) => {
  const asides = () => async (tree) => {
    await new Promise(setImmediate);
    visit(tree, 'containerDirective', (node) => void (node.data = { hName: 'aside', hProperties: { id: node.name } }));
    visit(tree, 'heading', (node) => void (node.data = { hProperties: { id: 'own', className: ['marked'] } }));
  };
  const text = `## B\n\n:::tip\n${fence('js run', 'console.log(1)')}:::\n\n[](#own) [c](#tip)`;
  const { html, found, stats } = await renderText(
    text,
    { remarkPlugins: [remarkDirective, asides] },
    `chapters/a.${extension}`,
  );
  expect([found, stats.proved]).toEqual([[], 1]);
  expect(html).toMatch(/<h2 id="own" class="marked">[^]*<aside id="tip"><figure class="listing">/);
});

test('a component that a plugin imports by syntax tree alone can be used', async () => {
  const specifiers = [{ type: 'ImportDefaultSpecifier', local: { type: 'Identifier', name: 'Box' } }];
  const body = [{ type: 'ImportDeclaration', specifiers, source: { type: 'Literal', value: './_Box.astro' } }];
  const node = { type: 'mdxjsEsm', value: '', data: { estree: { type: 'Program', sourceType: 'module', body } } };
  const root = writeSample({ 'chapters/a.mdx': '<Box />', 'chapters/_Box.astro': '' });
  const { found, mdx } = await render(root, { remarkPlugins: [append(node)] });
  expect([found, mdx]).toEqual([[], expect.stringContaining('import Box from "./_Box.astro"')]);
});

test('a cached book follows a plugin that is added, changed or removed', async () => {
  const root = writeSample({ [FILE]: 'Text.' });
  const signing = (value) => ({ remarkPlugins: [append({ type: 'paragraph', children: [{ type: 'text', value }] })] });
  const pages = [];
  for (const options of [{}, signing('One'), signing('Two'), {}]) pages.push((await render(root, options)).html);
  expect(pages).toEqual(['<p>Text.</p>', '<p>Text.</p>\n<p>One</p>', '<p>Text.</p>\n<p>Two</p>', '<p>Text.</p>']);
});

test('remark and rehype plugins share the file and its front matter', async () => {
  const count = () => (_tree, file) => void (file.data.astro.frontmatter.length = String(file).length);
  const show =
    () =>
    (tree, { basename, data }) => {
      tree.children = [{ type: 'text', value: `${basename} ${JSON.stringify(data.astro.frontmatter)}` }];
    };
  const { html } = await renderText('---\nlevel: 2\n---\n', { remarkPlugins: [count], rehypePlugins: [show] });
  expect(html).toBe('a.md {"level":2,"length":17}');
});

test("a rehype plugin reaches an exercise's hints", async () => {
  const exercise = '---\nkind: short\nanswers: [a]\n---\nWhich?\n\n## Hint\n\n<https://example.org>';
  const root = writeSample({ [FILE]: '', 'exercises/a/b.md': exercise });
  const { html } = await render(root, { rehypePlugins: [[rehypeExternalLinks, { rel: ['away'] }]] }, '/exercises/a/b/');
  expect(html).toContain('<a href="https://example.org" rel="away">');
});

test("a rehype plugin cannot change a listing's code, verdict or output", async () => {
  const scribble = () => (tree) => visit(tree, (node) => void (node.type === 'text' && (node.value = 'X')));
  const text = `Prose.\n\n${fence('js run', 'console.log("true")')}`;
  const [plain, changed] = [await renderText(text, {}), await renderText(text, { rehypePlugins: [scribble] })];
  const proved = ({ html }) => html.match(/<code .*?<\/code>|<p class="verdict".*?<\/p>|<samp>.*?<\/samp>/gs);
  expect(proved(plain)).toHaveLength(3);
  expect([changed.html.slice(0, 8), proved(changed)]).toEqual(['<p>X</p>', proved(plain)]);
});

const throwing = () => () => {
  throw new Error('out of ink');
};

test.each([
  ['remarkPlugins', 'throws', throwing, 'error 1: A remark plugin failed on this page: out of ink'],
  ['remarkPlugins', 'throws when set up', throwing(), 'error 1: A remark plugin failed on this page: out of ink'],
  ['rehypePlugins', 'throws', throwing, 'error 1: A rehype plugin failed on this page: out of ink'],
  ['rehypePlugins', 'throws when set up', throwing(), 'error 1: A rehype plugin failed on this page: out of ink'],
  [
    'remarkPlugins',
    'fails',
    () => (tree, file) => file.fail('No', tree.children[1]),
    'error 3: A remark plugin says: No',
  ],
  [
    'remarkPlugins',
    'warns',
    () => (tree, file) => void file.message('Hm', tree.children[1], 'lint:a'),
    'warning 3: The plugin lint says: Hm',
  ],
  [
    'rehypePlugins',
    'drops a listing',
    () => (tree) => void tree.children.pop(),
    'error 1: A rehype plugin removed a listing',
  ],
])('one of the %s that %s is reported, and the page is kept', async (key, _what, plugin, said) => {
  const { problems, html } = await renderText(`Prose.\n\n${fence('text', 'kept')}`, { [key]: [plugin] });
  expect(problems.map(({ at, severity, message }) => `${at.file} ${severity} ${at.line}: ${message}`)).toEqual([
    expect.stringContaining(`${FILE} ${said}`),
  ]);
  expect(html).toContain('kept');
});

test.each(['remarkPlugins', 'rehypePlugins'])('one of the %s that is called too early gets a hint', async (key) => {
  const plugin = () => (tree) => void tree.children.length;
  const { problems } = await renderText('Prose.', { [key]: [plugin()] });
  expect(problems.map(({ hint }) => hint)).toEqual([expect.stringContaining('`[plugin, options]`')]);
});

test.each(['md', 'mdx'])('in .%s, a plugin sees `{#id}` as the id of a heading, not as its text', async (extension) => {
  const seen = [];
  const look = () => (tree) => visit(tree, 'heading', (it) => void seen.push([toString(it), it.data.hProperties.id]));
  const text = '# A {#top}\n\n## The `B` {#own}\n\n[](#top) [](#own)';
  const { found, html, titleId } = await renderText(text, { remarkPlugins: [look] }, `chapters/a.${extension}`);
  expect(seen).toEqual([
    ['A', 'top'],
    ['The B', 'own'],
  ]);
  expect([found, titleId, html]).toEqual([[], 'top', expect.stringContaining('<h2 id="own">')]);
});

test('an unknown call-out has a warning only if no plugin can have rendered it', async () => {
  const idle = () => () => undefined;
  const unmark = () => (tree) => visit(tree, 'text', (it) => void (it.value = it.value.replace('[!QUESTION]', '')));
  const found = async (options) => (await renderText('> [!QUESTION]\n> Why?', options)).found;
  expect(await found({ remarkPlugins: [idle] })).toEqual([`${FILE}:1 unknown-call-out`]);
  expect(await found({ remarkPlugins: [unmark] })).toEqual([]);
  expect(await found({ rehypePlugins: [idle] })).toEqual([]);
});
