import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';
import { serveSite } from '../src/publish/serve.ts';
import { ASTRO, astroEnv, startDev, writeProject } from './support/astro-project.ts';
import { BIN } from './support/command.ts';
import { expect, expectAccessible, runProofbook, test, writeBook } from './support/index.ts';
import { readPdf } from './support/read-pdf.ts';

const config = (options: string, settings = '', imports = '') => `import { defineConfig } from 'astro/config';
import proofbook from 'proofbook';
${imports}
export default defineConfig({
  ${settings}
  integrations: [proofbook({
    ${options}
  })],
});`;

const extended = (number: number) =>
  config(
    `remarkPlugins: [remarkDirective, [demo, { number: ${number} }]],
    rehypePlugins: [[rehypeExternalLinks, { content: { type: 'text', value: ' (elsewhere)' } }]],
    components: Object.fromEntries(['Head', 'Header', 'Sidebar', 'Home', 'Footer'].map((it) => [it, \`./ui/\${it}.astro\`])),`,
    "base: '/course/',",
    `import rehypeExternalLinks from 'rehype-external-links';
import remarkDirective from 'remark-directive';
import demo from './plugins/demo.mjs';`,
  );

const wrapping = (name: string, extra: string) =>
  `---\nimport Default from 'proofbook/components/${name}.astro';\n---\n<Default />${extra}`;

const FILES = {
  'astro.config.mjs': extended(6),
  'book.yaml': 'title: Extended',
  'plugins/factor.mjs': 'export default 7;',
  'plugins/demo.mjs': `import factor from './factor.mjs';
    export default ({ number }) => (tree) => {
      const fence = { type: 'code', lang: 'js', meta: 'run', value: \`console.log('Product', \${number} * \${factor});\` };
      tree.children = tree.children.map((node) => (node.name === 'demo' ? fence : node));
    };`,
  'chapters/01-one.md': '# One\n\nSee [the source](https://example.org/).\n\n::demo\n',
  'chapters/02-two.mdx': 'export const n = 2;\n\n# Two\n\nIt is {n}.\n\n::demo\n',
  'ui/Head.astro': '<meta name="page-url" content={Astro.props.page.url} />',
  'ui/Header.astro': wrapping('Header', '<p>Spring term</p>'),
  'ui/Sidebar.astro': wrapping('Sidebar', ''),
  'ui/Home.astro': wrapping('Home', '<p>Office hours are on Friday.</p>'),
  'ui/Footer.astro': '<p>Share {Astro.props.book.title} freely.</p><style>p { color: rgb(1, 2, 3) }</style>',
};

async function expectExtended(page, urlOf: (route: string) => string) {
  await page.goto(urlOf(''));
  await expect(page.getByRole('link', { name: 'Start reading' })).toBeVisible();
  await expect(page.getByText('Office hours are on Friday.')).toBeVisible();
  for (const route of ['chapters/two/', 'chapters/one/']) {
    await page.goto(urlOf(route));
    await expect(page.locator('.output')).toHaveText('Product 42');
    await expect(page.locator('meta[name=page-url]')).toHaveAttribute('content', `/course/${route}`);
    await expect(page.locator('.chapter-list [aria-current]')).toHaveAttribute('href', new RegExp(route));
    await expect(page.getByText('Spring term')).toBeVisible();
    await expect(page.getByText('Share Extended freely.')).toHaveCSS('color', 'rgb(1, 2, 3)');
  }
  await expect(page.getByRole('link', { name: 'the source (elsewhere)' })).toBeVisible();
}

test('plugins and components reach the site and every edition', async ({ page }) => {
  const book = writeProject(FILES);
  expect(runProofbook(['build', book, '--editions', 'pdf,epub,html'])).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('warning'),
  });
  const download = (ending: string) => join(book, `dist/downloads/extended.${ending}`);
  const server = await serveSite(join(book, 'dist'), { port: 0 });
  try {
    await expectExtended(page, (route) => server.url + route);
    await expectAccessible(page);
  } finally {
    await server.close();
  }
  await expectExtended(page, (route) => `${pathToFileURL(download('html'))}?page=/${route}`);

  const epub = Object.values(unzipSync(readFileSync(download('epub'))))
    .map((it) => strFromU8(it))
    .join('');
  const pdf = (await readPdf(readFileSync(download('pdf')))).pages.flatMap(({ lines }) => lines).join(' ');
  for (const text of [epub, pdf]) {
    for (const words of ['Product 42', '(elsewhere)']) expect(text).toContain(words);
    for (const once of ['Office hours are on Friday.', 'Share Extended freely.'])
      expect(text.split(once)).toHaveLength(2);
  }
});

test("`astro build` gives the same pages, beside the project's own, and our commands agree with it", async ({
  page,
}) => {
  const project = writeProject({
    ...FILES,
    'src/pages/about.astro': '<h1>About us</h1>',
    'chapters/03-three.md': '[About](/about/)',
  });
  const built = spawnSync(process.execPath, [ASTRO, 'build'], { cwd: project, env: astroEnv(), encoding: 'utf8' });
  expect([built.status, built.stderr]).toEqual([0, '']);
  await page.route('http://localhost/course/**', (route) => {
    const path = new URL(route.request().url()).pathname.replace('/course', '').replace(/\/$/, '/index.html');
    return route.fulfill({ path: join(project, 'dist', path) });
  });
  await expectExtended(page, (route) => `http://localhost/course/${route}`);
  await page.goto('http://localhost/course/chapters/three/');
  await page.getByRole('link', { name: 'About', exact: true }).click();
  await expect(page.getByRole('heading')).toHaveText('About us');

  const lock = readFileSync(join(project, 'proofbook.lock'), 'utf8');
  expect(runProofbook(['check', project]).stdout).toContain('0 proved now, 2 from the lock');
  const ours = runProofbook(['build', project, '--out', join(project, 'ours')]);
  expect(ours).toMatchObject({ status: 0, stderr: expect.stringContaining("the Astro project's own /about/") });
  expect(readFileSync(join(project, 'proofbook.lock'), 'utf8')).toBe(lock);
});

for (const [name, args] of [
  ['proofbook dev', [BIN, 'dev', '--port', '0']],
  ['astro dev', [ASTRO, 'dev', '--port', '0', '--host', '127.0.0.1']],
] as const) {
  test(`\`${name}\` follows a change to a plugin, its options or a component`, async ({ page, request }) => {
    test.slow();
    const project = writeProject(FILES);
    const { url, stop } = await startDev([...args], project);
    try {
      await expectExtended(page, (route) => url + route);
      await page.close();
      // Astro restarts for some of these, and refuses requests meanwhile.
      const served = () => request.get(`${url}chapters/two/`).then((it) => it.text(), String);
      for (const [file, text, expected] of [
        ['plugins/factor.mjs', 'export default 8;', 'Product 48'],
        ['astro.config.mjs', extended(5), 'Product 40'],
        ['plugins/factor.mjs', 'export default 9;', 'Product 45'],
        ['ui/Footer.astro', '<p>All rights reserved.</p>', 'All rights reserved.'],
      ]) {
        writeFileSync(join(project, file!), text!);
        await expect.poll(served, { timeout: 60_000 }).toContain(expected);
      }
    } finally {
      stop();
    }
  });
}

const RUNS = { 'chapters/a.md': '```js run\nconsole.log(1);\n```' };

test('the commands obey `frozen` and `noProve`, unless a flag says otherwise', () => {
  // Nothing is installed here, as for an author who has installed Proofbook globally.
  const frozen = writeBook({ ...RUNS, 'astro.config.mjs': config('frozen: true') });
  for (const command of [['check'], ['build'], ['export', 'epub', '--out', 'a.epub']]) {
    expect(runProofbook(command, { cwd: frozen })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--no-frozen'),
    });
  }
  expect(existsSync(join(frozen, 'proofbook.lock'))).toBe(false);
  expect(runProofbook(['check', frozen, '--no-frozen']).status).toBe(0);
  expect(runProofbook(['check', frozen]).stdout).toContain('1 from the lock');

  const unproved = writeBook({ ...RUNS, 'astro.config.mjs': config('noProve: true') });
  expect(runProofbook(['build', unproved]).stdout).toContain('1 unchecked');
  expect(runProofbook(['check', unproved]).stdout).toContain('1 proved now');
});

test("a book in a folder of a TypeScript project gets that project's plugins, from either folder", () => {
  const project = writeProject({
    'astro.config.ts': config("root: 'book', remarkPlugins: [add]", '', "import add from './add';"),
    'add.ts': `export default () => (tree: any) => void tree.children.push({ type: 'code', lang: 'js', meta: 'run', value: '1' });`,
    'book/chapters/a.md': '# A',
  });
  expect(runProofbook(['check', project]).stdout).toContain('1 proved now');
  expect(runProofbook(['check'], { cwd: join(project, 'book') }).stdout).toContain('1 from the lock');
});

for (const [name, text, status, said] of [
  ['a misspelt component', config("components: { Foter: './a' }"), 1, /mjs:7:\d+: error: [^]*Did you mean `Footer`/],
  ['a missing component', config("components: { Footer: './a' }"), 1, /mjs:7:\d+: error: There is no file `.\/a`/],
  ['a plugin given by name', config("remarkPlugins: ['remark-toc']"), 1, /mjs:7:5: error: Entry 1 of `remarkPlugins`/],
  ['a misspelt option', config('remarkplugins: []'), 0, /mjs:7:5: warning: [^]*Did you mean `remarkPlugins`/],
  [
    "a plugin in Astro's settings",
    config('', 'markdown: { rehypePlugins: [() => {}] },'),
    0,
    /mjs:5:3: warning: The `rehypePlugins` in Astro's/,
  ],
  [
    'a package that is not installed',
    config('', '', "import 'not-installed';"),
    0,
    /warning: .* cannot be loaded: .*not-installed/,
  ],
  ['a syntax error', 'export default {', 2, /astro.config.mjs cannot be loaded/],
] as const) {
  test(`\`check\` reports ${name}`, () => {
    const result = runProofbook(['check', writeBook({ 'chapters/a.md': '# A', 'astro.config.mjs': text })]);
    expect(result).toMatchObject({ status, stderr: expect.stringMatching(said) });
  });
}

test("an author's component that throws is the one that is named", () => {
  const book = writeBook({
    'chapters/a.md': '# A',
    'astro.config.mjs': config("components: { Head: './Tags.astro', Footer: './Last.astro' }"),
    'Tags.astro': '<meta name="a" />',
    'Last.astro': "---\nthrow new Error('out of ink');\n---",
  });
  expect(runProofbook(['build', book])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Last\.astro:[^]*out of ink/),
  });
});
