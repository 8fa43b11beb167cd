import type { Page } from '@playwright/test';
import { expect, expectAccessible, site, test, watchContext } from './support/index.ts';

const button = (page: Page) => page.getByRole('button', { name: 'Search', exact: true });
const dialog = (page: Page) => page.getByRole('dialog', { name: 'Search' });
const field = (page: Page) => dialog(page).getByRole('combobox');
const status = (page: Page) => dialog(page).getByRole('status');
const options = (page: Page) => dialog(page).getByRole('option');
const selected = (page: Page) => dialog(page).getByRole('option', { selected: true });

async function visit(page: Page, route = 'chapters/words/'): Promise<string> {
  const { url } = await site('search', { base: '/course/' });
  await page.goto(url + route);
  return url;
}

async function ask(page: Page, query: string): Promise<void> {
  if (!(await dialog(page).isVisible())) await button(page).click();
  await field(page).fill('');
  await expect(options(page)).toHaveCount(0);
  await field(page).fill(query);
  await expect(status(page)).toContainText(/found/);
}

test('code finds and marks the section that uses it, above prose with the bare words', async ({ page }) => {
  await visit(page);
  for (const [query, id, marked = query] of [
    ['?Sized', 'relaxed-bounds'],
    ["'static", 'long-lives'],
    ['‘static', 'long-lives', "'static"],
    ['Box<dyn Error>', 'failures'],
    ['Box<dyn Shape>', 'borrowed-objects'],
    ['&dyn', 'borrowed-objects'],
    ['if let', 'one-pattern'],
    ['#[derive]', 'generated-code', '#[derive'],
    ['macro_rules!', 'by-example'],
    ['$crate', 'by-example'],
    ['try_from', 'conversions'],
    ['E0277', 'unmet-bounds'],
    ['->', 'failures'],
  ]) {
    await ask(page, query);
    await expect(options(page).first(), query).toHaveAttribute('href', `/course/chapters/code/#${id}`);
    await expect(options(page).first().locator('code mark'), query).toHaveText(marked);
  }
  await ask(page, 'static');
  await expect(options(page).locator('.search-heading')).toHaveText(['Sized and static things', 'Long lives']);
  await expect(options(page).locator('.search-page')).toHaveText(['Plain words', 'Code in use']);
});

test('the glossary is indexed; ignored text, hidden lines and buttons are not', async ({ page }) => {
  await visit(page);
  await ask(page, 'vtable');
  await expect(options(page).locator('.search-kind')).toHaveText(['Chapter', 'Glossary']);
  await expect(options(page).last()).toHaveAttribute('href', /^\/course\/glossary\/#./);
  for (const query of ['quokka', 'wombat', 'playground']) {
    await ask(page, query);
    await expect(status(page)).toHaveText(`Nothing found for “${query}”.`);
  }
});

test('keys typed while search loads are kept, and a corrected word is named', async ({ page }) => {
  await visit(page);
  const typed = Promise.withResolvers<undefined>();
  await page.route('**/*dialog*', (route) => typed.promise.then(() => route.continue()));
  await page.keyboard.type('/vtbal');
  typed.resolve(undefined);
  await expect(field(page)).toBeFocused();
  await page.keyboard.type('e');
  await expect(field(page)).toHaveValue('vtbale');
  await expect(status(page)).toHaveText('Showing results for “vtable”. Sections found: 2');
});

test('markup in the book and in the query stays text', async ({ page }) => {
  await visit(page);
  await ask(page, '<img src=x');
  await expect(options(page).first()).toContainText('<img src=x onerror=alert(1)>');
  await expect(dialog(page).locator('img')).toHaveCount(0);
  await ask(page, '<img src=quokka>');
  await expect(status(page)).toHaveText('Nothing found for “<img src=quokka>”.');
});

test('other scripts are found, whatever language the book names', async ({ page }) => {
  await visit(page);
  await ask(page, '特征对象');
  await expect(options(page).locator('mark')).toHaveText(['特征对象']);

  await page.goto((await site('search-scripts')).url);
  for (const [query, heading] of [
    ['特征对象', '对象'],
    ['动态', '对象'],
    ['trait', '对象'],
    ['?Sized', '约束'],
    ['поведен', 'Типажи'],
  ]) {
    await ask(page, query);
    await expect(options(page).first().locator('.search-heading'), query).toHaveText(heading);
  }
  await page.keyboard.press('Enter');
  await expect(page.locator(':target')).toContainText('Типажи');
});

test('the keyboard opens the dialog, picks a result and closes it', async ({ page }) => {
  const url = await visit(page);
  const link = page.getByRole('link').last();
  for (const key of ['/', 'Control+k', 'Meta+k']) {
    await link.focus();
    await page.keyboard.press(key);
    await expect(field(page)).toBeFocused();
    await expect(field(page)).toHaveValue('');
    await page.keyboard.press('Escape');
    await expect(dialog(page)).toBeHidden();
    await expect(link).toBeFocused();
  }

  await ask(page, '?Sized');
  await page.keyboard.press('ArrowDown');
  await expect(selected(page)).toContainText('Sized and static things');
  await expect(field(page)).toHaveAttribute('aria-activedescendant', (await selected(page).getAttribute('id'))!);
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(`${url}chapters/words/#sized-and-static-things`);
  await expect(dialog(page)).toBeHidden();

  // Enter straight after typing follows the new query's result, not the one still shown.
  await page.keyboard.press('/');
  await field(page).fill('try_from');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(`${url}chapters/code/#conversions`);
});

test('no shortcut takes a key from a field, an editor or a code block', async ({ page }) => {
  await visit(page, 'chapters/code/');
  await page.evaluate(() => {
    document.body.insertAdjacentHTML('beforeend', '<input id="field"><div id="editor" contenteditable>a</div>');
    addEventListener('keydown', (event) => event.defaultPrevented && (document.title = 'taken'));
  });
  for (const selector of ['#field', '#editor', 'pre']) {
    await page.locator(selector).first().focus();
    await expect(page.locator(selector).first()).toBeFocused();
    for (const key of ['/', 'Control+k']) await page.keyboard.press(key);
  }
  await expect(page).not.toHaveTitle('taken');
  await button(page).press('/');
  await expect(page).toHaveTitle('taken');
});

test('more results come by the button and by the arrow key', async ({ page }) => {
  await visit(page);
  await ask(page, 'lighth');
  await expect(options(page)).toHaveCount(8);
  await page.getByRole('button', { name: 'More results' }).click();
  await expect(options(page)).toHaveCount(16);
  await expect(field(page)).toBeFocused();
  for (let step = 0; step < 8; step++) await page.keyboard.press('ArrowDown');
  await expect(status(page)).toHaveText('Sections found: 20');
  await expect(options(page).nth(16)).toHaveAttribute('aria-selected', 'true');
  await expect(selected(page)).toBeInViewport();
  await expect(page.getByRole('button', { name: 'More results' })).toBeHidden();
});

for (const file of ['pagefind.js', 'pagefind-entry.json', 'fragment/*']) {
  test(`a failure to load ${file} is told, and the next try works`, async ({ browser }) => {
    const context = await browser.newContext();
    const faults = await watchContext(context);
    const page = await context.newPage();
    await context.route(`**/pagefind/${file}*`, (route) => route.abort());
    await visit(page);
    await button(page).click();
    await field(page).fill('lighthouse');
    await expect(status(page)).toContainText('Search could not load');
    await context.unroute(`**/pagefind/${file}*`);
    await field(page).fill('E0277');
    await expect(options(page)).toHaveCount(1);
    await context.close();
    // Pagefind also rejects a promise of its own, which no caller can catch.
    expect(faults.filter((fault) => !fault.endsWith('Failed to load Pagefind metadata'))).toEqual([]);
  });
}

test('nothing of the dialog loads before it opens, and a failure to load it is told', async ({ page }) => {
  const requested: string[] = [];
  page.on('request', (request) => requested.push(request.url()));
  await visit(page);
  await page.waitForLoadState('networkidle');
  expect(requested.filter((url) => /pagefind|dialog/.test(url))).toEqual([]);
  await page.route('**/*dialog*', (route) => route.abort());
  await button(page).click();
  await expect(page.getByRole('alert')).toContainText('Search could not load');
});

for (const [colorScheme, width] of [
  ['light', 360],
  ['dark', 1440],
] as const) {
  test(`the dialog fits and is accessible: ${colorScheme}, ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 640 });
    await visit(page);
    for (const query of ['lighthouse', 'Box<dyn', 'quokka']) {
      await ask(page, query);
      await expect(dialog(page)).toBeInViewport({ ratio: 1 });
      await expectAccessible(page);
    }
    await page.mouse.click(2, 630);
    await expect(dialog(page)).toBeHidden();
    await expect(button(page)).toBeFocused();
  });
}

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('there is no search button', async ({ page }) => {
    await visit(page);
    await expect(page.locator('.search-button')).toHaveCount(1);
    await expect(page.locator('.search-button')).toBeHidden();
  });
});
