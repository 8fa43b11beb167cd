import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { expect, expectAccessible, site, test, watchContext } from './support/index.ts';
import { readPdf } from './support/read-pdf.ts';

const built = () => site('views', { base: '/course/', args: ['--editions', 'pdf,epub,html'] });
const open = async (page: Page, path = 'chapters/calls/') => page.goto((await built()).url + path);
const mark = (page: Page, line: string) => page.locator('[data-line]', { hasText: line }).locator('.call-mark').first();
const marked = (page: Page) => page.locator('[data-runs]:visible');

async function download(ending: string) {
  const folder = join((await built()).dir, 'downloads');
  return join(
    folder,
    readdirSync(folder).find((it) => it.endsWith(ending))!,
  );
}

test('pointing at a call shows its body and marks its lines, and the code is copied as it was', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page);
  const card = page.locator('.call-card');
  await expect(mark(page, '日本')).toHaveText('pour');
  await expect(page.locator('[data-view=dispatch] table')).toBeHidden();
  await expect(marked(page)).toHaveCount(0);

  await mark(page, '日本').hover();
  await expect(card).toHaveText('<Cup as Pour>::pour the impl’s own body, lines 12–14');
  await expect(marked(page)).toHaveText([/fn pour/, /self\.0/, /\}/]);
  await page.mouse.move(0, 0);
  await expect(marked(page)).toHaveCount(0);

  await mark(page, 'items[1]').click();
  await expect(card).toContainText('Through dyn Pour, by slot 3 of its vtable');
  await expect(card.locator('.view-body')).toHaveText([
    /<Cup as Pour>::pour/,
    /<Jug as Pour>::pour .* in the hidden lines/,
  ]);
  await page.keyboard.press('Escape');

  await page.getByRole('button', { name: 'Copy' }).click();
  const chapter = readFileSync(join(import.meta.dirname, 'fixtures/views/chapters/01-calls.md'), 'utf8');
  const program = /```rust.*\n([^]*)```/.exec(chapter)![1].replace(/^# /gm, '');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(program);
});

test('the keyboard and a screen reader reach every call and view', async ({ page }) => {
  await open(page);
  await expect(mark(page, 'self.pour()')).toBeVisible();
  await page.locator('pb-listing > pre').first().focus();
  await page.keyboard.press('Tab');
  await expect(mark(page, 'self.pour()')).toBeFocused();
  await expect(page.locator('.call-card')).toContainText('In <Jug as Pour>::twice:');
  await page.keyboard.press('Tab');
  await expect(page.locator(':focus')).toHaveAccessibleDescription(
    'In both::<Cup>: <Cup as Pour>::twice the trait’s default body, lines 3–5',
  );
  await page.keyboard.press('Escape');
  await expect(page.locator('.call-card')).toBeHidden();

  await page.locator('[data-view=dispatch] summary').press('Enter');
  await expect(page.getByRole('table', { name: 'Jug as dyn Pour' }).getByRole('row', { name: /drop/ })).toContainText(
    'drops Jug',
  );
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
});

test('a tap shows the card, and everything fits a phone', async ({ browser }) => {
  const context = await browser.newContext({ hasTouch: true, viewport: { width: 360, height: 700 } });
  const faults = await watchContext(context);
  const page = await context.newPage();
  await open(page);
  await mark(page, 'item.twice').tap();
  await expect(page.locator('.call-card')).toBeInViewport({ ratio: 1 });
  await page.locator('[data-view=dispatch] summary').tap();
  const overflows = (all: Element[]) => all.filter((it) => it.scrollWidth > it.clientWidth).length;
  expect([await page.locator('html, pb-view').evaluateAll(overflows), faults]).toEqual([0, []]);
  await context.close();
});

test('without JavaScript every view is a table or a block', async ({ browser }) => {
  const context = await browser.newContext({ javaScriptEnabled: false });
  const page = await context.newPage();
  await open(page);
  await expect(page.locator('pb-view table:visible')).toHaveCount(4);
  await expect(page.locator('pb-view pre:visible')).toHaveText([/impl Clone for Cup/, /^both::<Cup>:/]);
  await context.close();
});

test('a chapter with no view loads nothing for them', async ({ page }) => {
  const asked: string[] = [];
  page.on('request', (request) => asked.push(request.url()));
  const forViews = () => asked.filter((url) => /views\.css|calls\.js/.test(url));
  await open(page, 'chapters/plain/');
  expect(forViews()).toEqual([]);
  await open(page);
  expect(forViews()).toHaveLength(2);
});

test('in an exercise, a view and its marks wait until it is solved', async ({ page }) => {
  await open(page, 'exercises/calls/which/');
  await expect(page.locator('pb-view:visible, .call-mark')).toHaveCount(0);
  await page.getByRole('textbox').fill('default');
  await page.getByRole('textbox').press('Enter');
  await expect(page.locator('.call-mark')).toHaveText('name');
});

test('every edition has the views', async ({ page }) => {
  const chapters = Object.entries(unzipSync(readFileSync(await download('.epub')))).filter(([name]) =>
    name.endsWith('.xhtml'),
  );
  const epub = chapters.map(([, data]) => strFromU8(data)).join('');
  expect(epub).not.toMatch(/views\.css|calls\.js|pb-view/);
  const pdf = (await readPdf(readFileSync(await download('.pdf')))).pages.flatMap(({ lines }) => lines).join('');
  for (const text of [epub.replace(/<[^>]*>/g, ''), pdf]) {
    for (const words of [
      'by slot 3 of its vtable',
      'nothing to drop',
      'Copies that the compiler made',
      'impl Clone for Cup',
      'Optimised assembly',
    ]) {
      expect(text.replace(/\s/g, '')).toContain(words.replaceAll(' ', ''));
    }
  }
  await page.goto(`${pathToFileURL(await download('.html')).href}?page=/chapters/calls/`);
  await mark(page, '日本').click();
  await expect(marked(page)).toHaveCount(3);
});
