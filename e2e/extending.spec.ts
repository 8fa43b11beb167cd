import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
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
  'book.yaml': 'showcase: chapters/01-one.md#demo\ntitle: Extended',
  'plugins/factor.mjs': 'export default 7;',
  'plugins/word.cjs': "module.exports = require('./text.cjs');",
  'plugins/text.cjs': "module.exports = 'Product';",
  'plugins/demo.mjs': `import factor from './factor.mjs';
    import word from './word.cjs';
    export default ({ number }) => (tree) => {
      const fence = { type: 'code', lang: 'js', meta: 'run id="demo"', value: \`console.log('\${word}', \${number} * \${factor});\` };
      tree.children = tree.children.map((node) => (node.name === 'demo' ? fence : node));
    };`,
  'chapters/01-one.md': '# One\n\nSee [the source](https://example.org/).\n\n::demo\n',
  'chapters/02-two.mdx': 'export const n = 2;\n\n# Two\n\nIt is {n}.\n\n::demo\n',
  'ui/Head.astro': '<meta name="page-url" content={Astro.props.page.url} />',
  'ui/Header.astro': wrapping('Header', '<p>Spring term</p>'),
  'ui/Sidebar.astro': wrapping('Sidebar', '<p>Room 12</p>'),
  'ui/Home.astro': wrapping('Home', '<p>Office hours are on Friday.</p>'),
  'ui/Footer.astro': '<p>Share {Astro.props.book.title} freely.</p><style>p { color: rgb(1, 2, 3) }</style>',
};

async function expectExtended(page, urlOf: (route: string) => string) {
  await page.goto(urlOf(''));
  await expect(page.getByRole('link', { name: 'Start reading' })).toBeVisible();
  await expect(page.getByText('Office hours are on Friday.')).toBeVisible();
  await expect(page.locator('.showcase .verdict')).toHaveAttribute('data-verdict', 'ran');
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
  const { url, stop } = await startDev([BIN, 'serve', '--port', '0'], project);
  try {
    await expectExtended(page, (route) => url + route);
    await page.goto(`${url}chapters/three/`);
    await page.getByRole('link', { name: 'About', exact: true }).click();
    await expect(page.getByRole('heading')).toHaveText('About us');
  } finally {
    stop();
  }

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
    const { url, stop, output } = await startDev([...args], project);
    try {
      await expectExtended(page, (route) => url + route);
      await page.close();
      // `astro dev` restarts for its configuration, and refuses requests meanwhile. Ours must never do so.
      const onRefusal = name === 'astro dev' ? String : undefined;
      const served = () => request.get(`${url}chapters/two/`).then((it) => it.text(), onRefusal);
      for (const [file, text, expected] of [
        ['plugins/factor.mjs', 'export default 8;', 'Product 48'],
        ['astro.config.mjs', extended(5), 'Product 40'],
        ['plugins/factor.mjs', 'export default (;', 'plugins/factor.mjs:1:17'],
        ['plugins/factor.mjs', 'export default 9;', 'Product 45'],
        ['plugins/text.cjs', "module.exports = 'Total';", 'Total 45'],
        ['plugins/text.cjs', "module.exports = 'Result';", 'Result 45'],
        ['chapters/02-two.mdx', '# Second', '>Second</h1>'],
        ['ui/Footer.astro', '<p>All rights reserved.</p>', 'All rights reserved.'],
      ]) {
        // Astro could otherwise read its configuration while it is empty, and it ignores changes during a restart.
        writeFileSync(join(project, '.saving'), text!);
        renameSync(join(project, '.saving'), join(project, file!));
        await expect.poll(served, { timeout: 60_000 }).toContain(expected);
      }
      // A plugin's file causes no restart.
      expect(output().split('Restarting').length - 1).toBeLessThanOrEqual(1);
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
  ['a syntax error in a plugin', config('', '', "import './wrong.mjs';"), 2, /loaded: wrong\.mjs:2:9: /],
  ['a plugin that throws when imported', config('', '', "import './throws.cjs';"), 2, /throws\.cjs:2:7: out of ink/],
  [
    '`proofbook` without `()`',
    "import proofbook from 'proofbook';\nexport default { integrations: [proofbook] };",
    1,
    /mjs:2:18: error: An integration is not called/,
  ],
] as const) {
  test(`\`check\` reports ${name}`, () => {
    const plugins = { 'wrong.mjs': '\nlet a = ;', 'throws.cjs': "\nthrow new Error('out of ink');" };
    const result = runProofbook(['check', writeBook({ ...plugins, 'chapters/a.md': '# A', 'astro.config.mjs': text })]);
    expect(result).toMatchObject({ status, stderr: expect.stringMatching(said) });
  });
}

test("an author's component that throws is named, with the page", () => {
  const book = writeBook({
    'chapters/a.md': '# A',
    'astro.config.mjs': config("components: { Head: './Tags.astro', Footer: './Last.astro' }"),
    'Tags.astro': '<meta name="a" />',
    'Last.astro': "---\nif (Astro.props.page.title === 'A') throw new Error('out of ink');\n---",
  });
  expect(runProofbook(['build', book])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Last\.astro:.*on the page \/chapters\/a\/[^]*out of ink/),
  });
});

test('an import of a default component without `.astro` gets a hint', () => {
  const book = writeBook({
    'chapters/a.md': '# A',
    'astro.config.mjs': config("components: { Footer: './Last.astro' }"),
    'Last.astro': wrapping('Footer', '').replace('.astro', ''),
  });
  expect(runProofbook(['build', book])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Last\.astro:[^]*Write `proofbook\/components\/Footer\.astro`/),
  });
});

for (const [kind, markup] of Object.entries({
  'adds to the default': (name: string) => wrapping(name, `<p>Own ${name}</p>`),
  'replaces the default': (name: string) =>
    `Text <p>Own ${name}</p>${name === 'Sidebar' ? '<nav id="pb-contents" popover><p>Own menu</p></nav>' : ''}`,
})) {
  test(`the layout holds markup that ${kind}`, async ({ page }) => {
    const names = ['Header', 'Sidebar', 'Home', 'Footer'];
    const book = writeBook({
      'chapters/a.md': '# A',
      'astro.config.mjs': config(`components: { ${names.map((it) => `${it}: './${it}.astro'`)} }`),
      ...Object.fromEntries(names.map((it) => [`${it}.astro`, markup(it)])),
    });
    expect(runProofbook(['build', book]).status).toBe(0);
    const server = await serveSite(join(book, 'dist'), { port: 0 });
    const inSidebar = page.getByText(/Own (Sidebar|menu)/);
    const menuButton = page.getByRole('button', { name: 'Contents' });
    try {
      await page.setViewportSize({ width: 1440, height: 1200 });
      await page.goto(server.url);
      for (const text of await page.getByText('Own ').all()) await expect(text).toBeInViewport();
      await expect(menuButton).toBeHidden();
      const [side, main] = [await inSidebar.first().boundingBox(), await page.getByRole('main').boundingBox()];
      expect(main!.x).toBeGreaterThanOrEqual(side!.x + side!.width);
      expect(main!.width).toBeGreaterThan(1000);

      await page.setViewportSize({ width: 360, height: 800 });
      await expect(inSidebar.first()).toBeHidden();
      await menuButton.click();
      for (const text of await inSidebar.all()) await expect(text).toBeInViewport();
    } finally {
      await server.close();
    }
  });
}
