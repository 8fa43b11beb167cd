import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { expect, expectAccessible, site, test, watchContext } from './support/index.ts';

const OWN_TYPE = 'long/own-type';
const KEYWORD = 'long/keyword';
const PREFIX = 'proofbook:progress:"steps":';
let url: string;

test.beforeEach(async () => {
  ({ url } = await site('progress', { base: '/course/' }));
});

const field = (page: Page) => page.getByLabel('Your answer');
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const mark = (page: Page, id: string) => page.locator(`main a[data-exercise-link="${id}"] .progress-mark`);
const total = (page: Page, name: string) => page.locator(`dt:text-is("${name}") + dd`);

async function open(page: Page, id: string) {
  await page.goto(`${url}exercises/${id}/`);
  await expect(button(page, 'Check')).toBeEnabled();
}

async function answer(page: Page, typed: string) {
  await field(page).fill(typed);
  await button(page, 'Check').click();
}

async function download(page: Page, trigger = button(page, 'Export progress')) {
  const [file] = await Promise.all([page.waitForEvent('download'), trigger.click()]);
  return { name: file.suggestedFilename(), content: JSON.parse(readFileSync(await file.path(), 'utf8')) };
}

async function upload(page: Page, files: Record<string, unknown>) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Import a file').click()]);
  await chooser.setFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: 'application/json',
      buffer: Buffer.isBuffer(content) ? content : Buffer.from(JSON.stringify(content)),
    })),
  );
}

/** Returns after the scroll event, so a script has either seen it or missed it. */
async function scrollTo(target: Locator) {
  await target.evaluate(async (node) => {
    const scrolled = new Promise((resolve) => addEventListener('scroll', resolve));
    node.scrollIntoView();
    await scrolled;
  });
}

const fileOf = (...records: object[]) => ({
  format: 'proofbook-progress',
  version: 1,
  book: 'steps',
  exportedAt: 9,
  records: [{ type: 'learner', id: 'someone', at: 1 }, ...records],
});

test('a chapter is read at its end, can be unticked, and is continued at its section', async ({ page }) => {
  const resume = page.getByRole('link', { name: 'Continue where you left off' });
  const link = page.locator('nav a[data-chapter-link=long]');
  await page.goto(url);
  await expect(resume).toBeHidden();
  await link.click();
  // A click does not wait for the next page's scripts, and nothing is recorded until they have run.
  await page.waitForURL(`${url}chapters/long/`);
  await scrollTo(page.getByRole('heading', { name: 'The café' }));
  await page.goto(url);
  await expect(link).not.toHaveAccessibleName(/read/);
  await resume.click();
  // Chromium jumps to the fragment after the scripts have run, which undoes any earlier scrolling.
  await page.waitForURL(`${url}chapters/long/#the-caf%C3%A9`);
  await expect(page.getByRole('heading', { name: 'The café' })).toBeInViewport();
  await page.locator('.pager').scrollIntoViewIfNeeded();
  await expect(link).toHaveAccessibleName(/\(read\)/);

  await page.goto(`${url}progress/`);
  await expect(total(page, 'Chapters read')).toHaveText('1 of 2');
  await page.getByLabel('Read: A long chapter').uncheck();
  await page.getByLabel('Read: A brief chapter').check();
  await page.reload();
  await expect(link).not.toHaveAccessibleName(/read/);
  await expect(page.getByLabel('Read: A brief chapter')).toBeChecked();
});

test('Continue leads to the last exercise, or to its chapter if it has left the book', async ({ page }) => {
  const resume = page.getByRole('link', { name: 'Continue where you left off' });
  await open(page, KEYWORD);
  await page.goto(url);
  await expect(resume).toHaveJSProperty('href', `${url}exercises/${KEYWORD}/`);
  await page.goto(`${url}progress/`);
  await upload(page, { 'a.json': fileOf({ type: 'place', id: 'long', at: 9e12, section: '', exercise: 'long/gone' }) });
  await expect(resume).toHaveJSProperty('href', `${url}chapters/long/`);
});

test('persistent storage is asked for once, and a refusal brings a reminder until an export', async ({ page }) => {
  let asked = 0;
  await page.exposeFunction('refuse', () => void asked++);
  await page.addInitScript('navigator.storage.persist = () => refuse().then(() => false)');
  const reminder = page.locator('.export-reminder');
  await open(page, OWN_TYPE);
  await field(page).fill('self');
  expect(asked).toBe(0);
  await answer(page, 'Self');
  await expect.poll(() => asked).toBe(1);
  await page.goto(`${url}chapters/brief/`);
  await expect(page.locator('nav a[data-chapter-link=brief]')).toHaveAccessibleName(/\(read\)/);
  await open(page, KEYWORD);
  await answer(page, 'dyn');
  await expect(page.locator('.pager + .export-reminder')).toContainText('may clear your progress');
  await page.goto(url);
  expect((await download(page)).content.records).toContainEqual(expect.objectContaining({ id: KEYWORD }));
  await expect(reminder).toBeHidden();
  expect(asked).toBe(1);
});

test.describe('on a slow connection', () => {
  const link = (page: Page) => page.locator('nav a[data-chapter-link=long]');

  /** Holds back the files that match, until the function that it returns is called. */
  async function holdBack(page: Page, pattern: string) {
    const { promise, resolve } = Promise.withResolvers<undefined>();
    await page.route(pattern, (route) => promise.then(() => route.continue()));
    return () => resolve(undefined);
  }

  test('a section reached before the scripts run is kept, though the page never finishes loading', async ({
    page,
    context,
  }) => {
    const home = await context.newPage();
    await home.goto(url);
    await holdBack(page, '**/*.woff2');
    const sendScripts = await holdBack(page, '**/*.js');
    await page.goto(`${url}chapters/long/`, { waitUntil: 'commit' });
    await page.locator('.pager').waitFor();
    await scrollTo(page.getByRole('heading', { name: 'The café' }));
    sendScripts();
    await expect(home.locator('a[data-continue]')).toHaveAttribute('href', `${url}chapters/long/#the-caf%C3%A9`);
    await expect(link(home)).not.toHaveAccessibleName(/read/);
  });

  test('an end reached before the late jump to a fragment counts', async ({ page }) => {
    const sendScripts = await holdBack(page, '**/*.js');
    await page.goto(`${url}chapters/long/#the-caf%C3%A9`, { waitUntil: 'commit' });
    await scrollTo(page.locator('.pager'));
    sendScripts();
    await expect(link(page)).toHaveAccessibleName(/\(read\)/);
  });

  test('a chapter that fits the window is not read until it has loaded', async ({ page }) => {
    const sendFonts = await holdBack(page, '**/*.woff2');
    await page.goto(`${url}chapters/brief/`, { waitUntil: 'domcontentloaded' });
    const brief = page.locator('nav a[data-chapter-link=brief]');
    await expect(brief).not.toHaveAccessibleName(/read/);
    sendFonts();
    await expect(brief).toHaveAccessibleName(/\(read\)/);
  });
});

test('an end that a change of layout brings into view counts', async ({ page }) => {
  await page.goto(`${url}chapters/long/`);
  await page.addStyleTag({ content: '.prose > div[style] { display: none }' });
  await expect(page.locator('nav a[data-chapter-link=long]')).toHaveAccessibleName(/\(read\)/);
});

test('a shown solution is not solved, and a right answer after it counts apart', async ({ page, context }) => {
  const overview = await context.newPage();
  await overview.goto(`${url}progress/`);
  await open(page, OWN_TYPE);
  await answer(page, 'self');
  await expect(mark(overview, OWN_TYPE)).toHaveText('(tried)');
  await page.getByText('Show the solution').click();
  await expect(mark(overview, OWN_TYPE)).toHaveText('(solution shown)');
  await answer(page, 'Self');
  await expect(mark(overview, OWN_TYPE)).toHaveText('(solved with the solution shown)');
  await open(page, KEYWORD);
  await answer(page, 'dyn');
  await expect(mark(overview, KEYWORD)).toHaveText('(solved)');
  await expect(total(overview, 'Exercises solved')).toHaveText('1 of 3');
  await expect(overview.getByText('counted apart: 1.')).toBeVisible();
});

test('two tabs keep both their drafts, even when closed at once', async ({ page, context }) => {
  const tabs = [await context.newPage(), await context.newPage()];
  for (const tab of tabs) await open(tab, OWN_TYPE);
  for (const [index, tab] of tabs.entries()) {
    await field(tab).pressSequentially(`<b>${index}`);
    await tab.close();
  }
  await open(page, OWN_TYPE);
  await expect(field(page)).toHaveValue('<b>1');
  await page.goto(`${url}progress/`);
  const drafts = page.locator('#pb-drafts');
  await drafts.getByText('The implementing type').click();
  await expect(drafts.locator('pre')).toHaveText(['<b>0']);
  await button(page, 'Open this draft').click();
  await expect(field(page)).toHaveValue('<b>0');
  await page.goto(`${url}progress/`);
  await drafts.getByText('The implementing type').click();
  await expect(drafts.locator('pre')).toHaveText(['<b>1']);
  await button(page, 'Discard').click();
  await expect(drafts).toBeHidden();
});

test('a file carries work and identity to a second device, and merges with what is there', async ({
  page,
  browser,
}) => {
  await open(page, OWN_TYPE);
  await answer(page, 'Self');
  await page.goto(`${url}progress/`);
  await page.getByLabel('Your name').fill('Zoë / 李');
  const first = await download(page);
  expect(first.name).toBe('steps-progress-Zoë-李.json');

  const device = await browser.newContext();
  const faults = await watchContext(device);
  const other = await device.newPage();
  await open(other, KEYWORD);
  await answer(other, 'dyn');
  await open(other, OWN_TYPE);
  await field(other).fill('half an idea');
  await other.goto(`${url}progress/`);
  await upload(other, { 'a.json': first.content, 'again.json': first.content });
  await expect(other.locator('#pb-outcome p')).toHaveText([/Imported “a.json”.*Other drafts/, /again.json.*nothing/]);
  await other.reload();
  await expect(total(other, 'Exercises solved')).toHaveText('2 of 3');
  await expect(other.getByLabel('Your name')).toHaveValue('Zoë / 李');
  const { records } = (await download(other)).content;
  expect(records).toEqual(expect.arrayContaining(first.content.records));
  expect(records.filter(({ type }: { type: string }) => type === 'learner')).toHaveLength(1);
  expect(faults).toEqual([]);
  await device.close();
});

test('bad files are refused by name and reason; work on what has left the book is kept', async ({ page }) => {
  const good = fileOf(
    { type: 'attempt', id: '__proto__', at: 2, answer: ['<img src=x>'], correct: true },
    { type: 'place', id: 'removed', at: 3, section: '' },
  );
  await page.goto(`${url}progress/`);
  await upload(page, {
    '<i>list.json': [1],
    'big.json': Buffer.alloc(20_000_001),
    'next.json': { ...good, version: 2 },
    'other.json': { ...good, book: '<b>other' },
    'cut.json': Buffer.from(JSON.stringify(good).slice(0, -9)),
    'windows.json': Buffer.from(`\uFEFF${JSON.stringify(good)}`, 'utf16le'),
  });
  await expect(page.locator('#pb-outcome p')).toHaveText([
    '“<i>list.json” was not imported. It is not a progress file.',
    '“big.json” was not imported. It is larger than 20 MB.',
    /“next.json” was not imported. It comes from a newer version/,
    '“other.json” was not imported. It belongs to another book, “<b>other”.',
    /“cut.json” was not imported. It is damaged/,
    'Imported “windows.json”.',
  ]);
  await expect(total(page, 'Exercises solved')).toHaveText('0 of 3');
  await expect(page.getByText('Exercises that have left the book: 1.')).toBeVisible();
  expect((await download(page)).content.records).toEqual(good.records);
  await page.goto(url);
  await expect(page.locator('[data-continue]')).toBeHidden();
});

test('a reset asks first, reaches other tabs, and spares other books', async ({ page, context }) => {
  const foreign = 'proofbook:progress:"steps-2":key';
  await page.goto(`${url}chapters/brief/`);
  await expect(page.locator('nav .progress-mark')).toHaveCount(1);
  await page.evaluate((key) => localStorage.setItem(key, 'kept'), foreign);
  const overview = await context.newPage();
  await overview.goto(`${url}progress/`);
  await button(overview, 'Reset…').click();
  await overview.keyboard.press('Enter');
  await expect(overview.getByRole('dialog')).toBeHidden();
  await expect(total(overview, 'Chapters read')).toHaveText('1 of 2');
  await button(overview, 'Reset…').click();
  await button(overview, 'Erase it').click();
  await expect(total(overview, 'Chapters read')).toHaveText('0 of 2');
  await expect(page.locator('nav .progress-mark')).toHaveCount(0);
  expect(await page.evaluate(() => Object.keys(localStorage))).toEqual([foreign]);
});

const BREAKAGES = {
  'does not let the book save': () =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Denied', 'SecurityError');
      },
    }),
  'storage is full': () => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, 'x'.repeat(size));
      } catch {
        // Half as much may still fit.
      }
    }
  },
};

for (const [message, breakStorage] of Object.entries(BREAKAGES)) {
  test(`"${message}" is said, the page works, and the work can be exported`, async ({ page }) => {
    await page.addInitScript(breakStorage);
    await open(page, KEYWORD);
    await answer(page, 'dyn');
    await expect(page.getByText('Correct.')).toBeVisible();
    await expect(page.getByRole('alert')).toContainText(message);
    const { records } = (await download(page)).content;
    expect(records).toContainEqual(expect.objectContaining({ id: KEYWORD, answer: ['dyn'], correct: true }));
    await button(page, 'Dismiss').click();
    await answer(page, 'impl');
    await expect(page.getByRole('alert')).toBeHidden();
  });
}

test('unreadable data is set aside for download, and newer data is left alone', async ({ page }) => {
  await open(page, KEYWORD);
  await answer(page, 'dyn');
  await page.evaluate((prefix) => {
    localStorage.setItem(`${prefix}torn`, '{"version":1,"rec');
    localStorage.setItem(`${prefix}next`, '{"version":2}');
  }, PREFIX);
  await page.goto(`${url}progress/`);
  await expect(page.getByRole('alert').filter({ hasText: 'could not be read' })).toBeVisible();
  await expect(page.getByRole('alert').filter({ hasText: 'newer version' })).toBeVisible();
  await expect(total(page, 'Exercises solved')).toHaveText('1 of 3');
  await page.reload();
  const { content } = await download(page, button(page, 'Download the unreadable data'));
  expect(Object.values(content)).toEqual(['{"version":1,"rec']);
  expect(await page.evaluate((key) => localStorage.getItem(key), `${PREFIX}next`)).toBe('{"version":2}');
});

test('the progress page is accessible in both themes and fits a phone', async ({ page }) => {
  // Tall enough not to scroll: axe takes a control that has passed under the masthead for a small one.
  await page.setViewportSize({ width: 360, height: 2400 });
  await page.addInitScript((key) => localStorage.setItem(key, '?'), `${PREFIX}torn`);
  await page.goto(`${url}progress/`);
  const drafts = [1, 2].map((at) => ({ type: 'draft', id: KEYWORD, at, answer: [`${at}`.repeat(200)] }));
  await upload(page, { 'a.json': fileOf({ type: 'shown', id: OWN_TYPE, at: 2 }, ...drafts), 'b.json': [] });
  await expect(page.locator('#pb-outcome p')).toHaveCount(2);
  for (const summary of await page.locator('main summary').all()) await summary.click();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
  await button(page, 'Reset…').click();
  await expectAccessible(page);
});
