import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Locator, Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { expect, expectAccessible, runProofbook, test, writeBook } from './support/index.ts';

const TITLE = 'Tags </script> <!-- & more';
const LONG = 'A paragraph that makes the page long.\n\n'.repeat(50);
const BOOK = {
  'book.yaml': `title: "${TITLE}"\nid: tags\nbase: /course/\n`,
  'public/notes.txt': 'Notes',
  'public/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  'chapters/wide plan.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="9"/>',
  'chapters/02-café.mdx':
    `---\nformerly: [bar]\n---\nimport Tally from './_parts/Tally.astro';\n\n# Café\n\n<Tally />\n\n\`</script><!--<script>\` is text, as is ж.\n\n` +
    `Read [the notes](/notes.txt).\n\n${LONG}## Über\n\nA <dfn>wombat</dfn> digs.\n\n${LONG}![A plan](<./wide plan.svg>)`,
  'chapters/_parts/Tally.astro': `<button id="tally" class="button">Tally</button>
<script>document.getElementById('tally').onclick = async () => (await import('./late.js')).run();</script>`,
  'chapters/_parts/late.js': `import './late.css';
export function run() {
  document.getElementById('tally').after(Object.assign(new Image(), { src: '/course/dot.svg', alt: 'Dot' }));
}`,
  'chapters/_parts/late.css': '#tally { letter-spacing: 3px }',
};

let path: string;
let url: string;
let faults: string[];

// One worker, so that the book is exported once.
test.describe.configure({ mode: 'default' });
test.use({ offline: true });

test.beforeAll(() => {
  test.setTimeout(600_000);
  const dir = writeBook(BOOK);
  const fixtures = join(import.meta.dirname, 'fixtures');
  cpSync(join(fixtures, 'exercises'), dir, { recursive: true });
  cpSync(join(fixtures, 'code/exercises/shapes/02-newer.mdx'), join(dir, 'exercises/basics/06-newer.mdx'));
  path = join(writeBook({}), 'my book #1.html');
  url = pathToFileURL(path).href;
  const { status, stderr } = runProofbook(['export', 'html', dir, '--out', path]);
  expect(status, stderr).toBe(0);
});

test.beforeEach(({ page }) => {
  faults = [];
  page.on('console', (message) => void (message.type() === 'error' && faults.push(message.text())));
  page.on('request', (request) => {
    if (!/^(blob|data):/.test(request.url()) && !request.url().startsWith(url)) faults.push(request.url());
  });
});
test.afterEach(() => expect(faults, 'requests and errors').toEqual([]));

const open = (page: Page, route: string) => page.goto(`${url}?page=${route}`);
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const headingTop = async (page: Page) => (await page.locator('h2:target').boundingBox())?.y;

async function download(page: Page, trigger: Locator) {
  const [file] = await Promise.all([page.waitForEvent('download'), trigger.click()]);
  return { name: file.suggestedFilename(), buffer: readFileSync(await file.path()) };
}

test('every link leads to a page of the file, and none to what needs a host', async ({ page }) => {
  const addresses = new Set(['?page=/']);
  for (const address of addresses) {
    await page.goto(url + address);
    await expect(page.locator('meta[name=robots]'), `${address} is not the 404 page`).toHaveCount(0);
    const links = await page.evaluate(() => [...document.links].map(({ href }) => href));
    const inside = links.filter((it) => !/^(blob:|https:\/\/play\.rust-lang\.org\/)/.test(it));
    expect(inside.filter((link) => !link.startsWith(`${url}?page=`))).toEqual([]);
    for (const link of inside) addresses.add(new URL(link).search);
  }
  for (const route of ['exercises/basics/order', 'exercises', 'glossary', 'term-index', 'progress', 'review']) {
    expect(addresses).toContain(`?page=/${route}/`);
  }
  await open(page, '/offline/');
  await expect(page.locator('meta[name=robots]')).toHaveCount(1);
});

test('a bookmark from before a chapter was renamed leads to its section', async ({ page }) => {
  await open(page, '/chapters/bar/#über');
  await expect(page.locator('h2:target')).toContainText('Über');
});

test('search, Back, Forward and reload keep the place and the theme', async ({ page }) => {
  await page.goto(url);
  await expect(page).toHaveTitle(TITLE);
  await button(page, 'Dark theme').click();
  await page.keyboard.press('/');
  await page.getByRole('dialog').locator('input').fill('wombat digs');
  await page.getByRole('option', { name: /Über/ }).click();
  await expect(page).toHaveTitle(`Café · ${TITLE}`);
  await expect(page.locator('h2:target')).toBeInViewport();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');

  await page.waitForLoadState();
  await page.evaluate(() => document.fonts.ready.then(() => scrollTo(0, 900)));
  const top = await headingTop(page);
  await page.reload();
  await expect.poll(() => headingTop(page)).toBe(top);
  await page.goBack();
  await expect(page).toHaveTitle(TITLE);
  await page.goForward();
  await expect.poll(() => headingTop(page)).toBe(top);

  await open(page, '/');
  await page.keyboard.press('Tab');
  await expect(page.locator('.skip-link')).toBeFocused();
  await page.locator('a[data-continue]').click();
  await expect(page).toHaveTitle(`Café · ${TITLE}`);
});

test("a chapter has its text, fonts, images and files, and its component's script", async ({ page }) => {
  await open(page, '/chapters/café/');
  await expect(page.locator('.prose code')).toHaveText('</script><!--<script>');
  await expect(page.getByAltText('A plan')).toHaveJSProperty('naturalWidth', 40);
  await button(page, 'Tally').click();
  await expect(page.getByAltText('Dot')).toHaveJSProperty('naturalWidth', 7);
  await expect(button(page, 'Tally')).toHaveCSS('letter-spacing', '3px');
  const notes = await download(page, page.getByRole('link', { name: 'the notes' }));
  expect([notes.name, String(notes.buffer)]).toEqual(['notes.txt', 'Notes']);

  const faces = await page.evaluate(async () =>
    [...(await document.fonts.ready)].map((it) => it.status + it.unicodeRange),
  );
  expect(faces).toContainEqual(expect.stringMatching(/^loaded.*U\+400-45F/));
  expect(faces.join()).not.toMatch(/error|U\+370/);
  await expectAccessible(page);
});

test('the quick kinds are answered, reviewed, exported and imported', async ({ page }) => {
  async function check(expected: string | RegExp) {
    await button(page, 'Check').click();
    await expect(page.locator('.feedback')).toContainText(expected);
  }
  await open(page, '/exercises/basics/pick/');
  await page.getByLabel('Meter').check();
  await check('Correct.');
  await open(page, '/exercises/basics/name/');
  await page.getByLabel('Your answer').fill('Self');
  await check('Correct.');
  await open(page, '/exercises/basics/predict/');
  await page.getByLabel('runs to the end').check();
  await page.getByLabel('What does it print?').fill('3');
  await check('Correct.');
  await open(page, '/exercises/basics/fill/');
  await page.getByLabel('Gap 1').selectOption('Clone');
  await check(/Not quite[^]*E0277/);
  await open(page, '/exercises/basics/order/');
  await page.locator('.blocks > li', { hasText: 'let mut' }).getByRole('button', { name: 'Move down' }).press('Enter');
  await check('E0425');

  await open(page, '/review/');
  await expect(page.locator('#pb-ahead:visible, pb-exercise')).toBeVisible();
  if (await page.locator('#pb-ahead').isVisible()) await page.locator('#pb-ahead').click();
  await expect(button(page, 'Check')).toBeEnabled();
  await page.locator('#pb-question-title a').click();
  await expect(page).toHaveURL(/\?page=\/exercises\/basics\//);

  await open(page, '/progress/');
  const exported = await download(page, button(page, 'Export progress'));
  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await page.locator('input[type=file]').setInputFiles({ ...exported, mimeType: 'application/json' });
  await expect(page.locator('#pb-outcome')).toContainText('Imported');
  await open(page, '/exercises/basics/pick/');
  await expect(page.getByLabel('Meter')).toBeChecked();
});

test('a code exercise can be edited, shows its solution, and comes as a Cargo workspace', async ({ page }) => {
  await open(page, '/exercises/basics/newer/');
  await expect(page.getByRole('textbox', { name: 'Rust code editor' })).toBeEditable();
  await expect(page.getByRole('button', { name: 'Copy with the tests' })).toBeVisible();
  await page.getByText('Show the solution').click();
  await expect(page.locator('.solution pre', { hasText: 'is_none_or' })).toBeVisible();
  await expect(page.locator('form button[type=submit]')).toBeHidden();
  await open(page, '/exercises/');
  const { name, buffer } = await download(page, page.locator('a[download]'));
  expect(name).toBe('tags-exercises.zip');
  expect(Object.keys(unzipSync(buffer))).toContain('tags-exercises/Cargo.toml');
  // The Rust toolchain alone is many times this.
  expect(readFileSync(path).length).toBeLessThan(2e6);
});

test('the policy stops a request that a script tries', async ({ page }) => {
  await page.goto(url);
  const stoppedBy = await page.evaluate(() => {
    new Image().src = 'beside-the-book.png';
    return new Promise((done) => addEventListener('securitypolicyviolation', (it) => done(it.effectiveDirective)));
  });
  expect(stoppedBy).toBe('img-src');
  await page.close();
  faults = [];
});

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });
  test('the file says what it needs', async ({ page }) => {
    await page.goto(url);
    await expect(page.locator('h1')).toHaveText(TITLE);
    await expect(page.locator('main p')).toBeVisible();
    await expect(page.locator('main p')).toContainText('needs JavaScript');
  });
});
