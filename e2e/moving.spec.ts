// Readers of the released Traits in Practice lose nothing, wherever its sections and exercises have gone.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, site, test } from './support/index.ts';

const FIXTURE = join(import.meta.dirname, 'fixtures/book-release-1');
const PROGRESS = join(FIXTURE, 'progress.json');
const addresses = readFileSync(join(FIXTURE, 'addresses.txt'), 'utf8').trim().split('\n');
const solved = JSON.parse(readFileSync(PROGRESS, 'utf8')).records.filter(({ type }) => type === 'attempt');

test('every released address leads to a page, and every heading link to a heading', async ({ page }) => {
  test.slow();
  const { url, dir } = await site('book');
  const moved = addresses.filter((address) => {
    const [route, id] = address.split('#');
    const html = readFileSync(join(dir, route!, 'index.html'), 'utf8');
    return id ? !new RegExp(`<h\\d[^>]* id="${id}"`).test(html) : !html.includes('<main');
  });
  expect(moved.length).toBeGreaterThan(0);
  for (const address of moved) {
    await page.goto(url + address.slice(1));
    await expect(page, address).not.toHaveURL(url + address.slice(1));
    await expect(page.locator(address.includes('#') ? '.heading > :target' : 'pb-exercise'), address).toBeInViewport();
  }
});

test('without JavaScript, a moved section leaves a link', async ({ browser }) => {
  const context = await browser.newContext({ javaScriptEnabled: false });
  const page = await context.newPage();
  await page.goto(`${(await site('book')).url}chapters/associated-types/#what-an-opaque-type-borrows`);
  await page.getByRole('link', { name: 'This section has moved' }).click();
  await expect(page).toHaveURL(/\/chapters\/async-traits\/#./);
  await context.close();
});

test('released progress counts in full, for the learner and in the class report', async ({ page }) => {
  const { url } = await site('book');
  await page.goto(`${url}progress/`);
  await page.locator('#pb-files').setInputFiles(PROGRESS);
  await expect(page.locator('#pb-solved')).toHaveText(new RegExp(`^${solved.length} of `));
  await expect(page.locator('#pb-removed')).toBeHidden();

  await page.goto(url);
  await page.getByRole('link', { name: /^Continue/ }).click();
  await expect(page).toHaveURL(/\/chapters\/async-traits\/#./);

  await page.goto(`${url}report/`);
  await page.locator('#pb-files').setInputFiles(PROGRESS);
  await expect(page.locator('#pb-grid tbody td').first()).toHaveText(String(solved.length));
});
