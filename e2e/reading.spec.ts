import { gzipSync } from 'node:zlib';
import { expect, expectAccessible, site, test } from './support/index.ts';

const PAGES = [
  ['book', ''],
  ['book', 'chapters/traits-and-bounds/'],
  ['book', 'glossary/'],
  ['book', 'term-index/'],
  ['features', 'chapters/prose/'],
  ['features', 'chapters/code/'],
  ['features', 'no-such-page/'],
] as const;

test('a chapter shows every kind of block', async ({ page }) => {
  await page.goto(`${(await site('features')).url}chapters/prose/`);
  await expect(page.locator('.prose > p').first()).toContainText('See Listing 2.1, Figure 1.1, Figure 1.2 and');
  await expect(page.locator('.badge[data-tone=calm]')).toHaveText('The answer is 42, as Chapter 2 shows.');
  await expect(page.locator('.badge')).toHaveCSS('border-top-width', '7px');
  await expect(page.getByRole('note').first()).toHaveText(/^Note\s*A call-out with code\.$/);
  await expect(page.getByRole('columnheader')).toHaveCount(3);
  await expect(page.getByRole('checkbox', { checked: true })).toHaveCount(1);
  await expect(page.getByRole('img', { name: /^Source leads/ })).toContainText('verdict');
  await expect(page.getByRole('img', { name: 'A blue bar' })).toHaveJSProperty('naturalWidth', 900);
  await expect(page.locator('math')).toHaveCount(2);
  await page.locator('[data-footnote-ref]').click();
  await expect(page.locator(':target')).toContainText('two gauges');
});

test('a term leads from the glossary and the index to its place', async ({ page }) => {
  const { url } = await site('features');
  await page.goto(`${url}term-index/`);
  await expect(page.getByRole('definition')).toContainText(['Prose', 'Further']);
  await page.goto(`${url}glossary/`);
  await expect(page.getByRole('definition').locator('p')).toHaveText('A gauge reports one number.');
  await page.getByRole('definition').getByRole('link').click();
  await expect(page.locator('dfn:target')).toHaveText('gauge');
});

test.describe('with a mouse, keys and a touch screen', () => {
  test.use({ hasTouch: true, viewport: { width: 360, height: 740 } });

  test('a term shows its definition where it is used', async ({ page }) => {
    await page.goto(`${(await site('features')).url}chapters/more/further/`);
    const [term, card] = [page.locator('a.term').first(), page.getByRole('tooltip')];
    await term.focus();
    await expect(term).toHaveAccessibleDescription('A gauge reports one number.');
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await expect(card).toBeHidden();
    await term.hover();
    await expect(card).toBeInViewport({ ratio: 1 });
    await page.mouse.move(0, 0);
    await expect(card).toBeHidden();
    await term.tap();
    await card.getByRole('link').tap();
    await expect(page.locator('dt:target')).toHaveText('gauge');
  });
});

test('messages wrap on a desktop, and code reaches the edges of a phone', async ({ page }) => {
  await page.goto(`${(await site('book')).url}chapters/trait-objects/`);
  await page.evaluate(() => document.fonts.ready);
  const overflows = (boxes: Element[]) => boxes.map((box) => box.scrollWidth - box.clientWidth);
  expect(new Set(await page.locator('[data-stream=diagnostics]').evaluateAll(overflows))).toEqual(new Set([0]));
  await page.setViewportSize({ width: 360, height: 740 });
  expect(await page.locator('pb-listing').first().boundingBox()).toMatchObject({ x: 0, width: 360 });
});

for (const [name, path] of PAGES) {
  test(`${name} /${path} is accessible in both themes, and fits a phone`, async ({ page }) => {
    await page.setViewportSize({ width: 1440, height: 900 });
    await page.goto((await site(name)).url + path);
    await expectAccessible(page);
    await page.emulateMedia({ colorScheme: 'dark' });
    for (const width of [1280, 1000, 768, 360]) {
      await page.setViewportSize({ width, height: 740 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    }
    await expectAccessible(page);
  });
}

test.describe('on a phone without JavaScript', () => {
  test.use({ javaScriptEnabled: false, viewport: { width: 360, height: 740 } });

  test('the menu leads to a chapter that reads in full', async ({ page }) => {
    await page.goto((await site('features')).url);
    const contents = page.getByRole('navigation', { name: 'Contents' });
    await expect(contents).toBeHidden();
    await page.getByRole('button', { name: 'Contents' }).click();
    await contents.getByRole('link', { name: 'Code' }).click();
    await expect(page.locator('#meter .output')).toBeVisible();
    await expect(page.locator('#mismatch .output')).toContainText('mismatched types');
    await expect(page.getByRole('button')).toHaveText(['Contents']);
  });
});

test('a chapter loads at most 15 kB of JavaScript and 12 kB of CSS, gzipped', async ({ page }) => {
  const { url } = await site('book');
  const loaded: Promise<[string, Buffer]>[] = [];
  page.on('response', (response) =>
    loaded.push(response.body().then((body) => [response.request().resourceType(), body])),
  );
  await page.goto(`${url}chapters/traits-and-bounds/`);
  await page.locator('.pager').scrollIntoViewIfNeeded();
  await page.waitForLoadState('networkidle');

  const files = await Promise.all(loaded);
  for (const [type, inline, limit] of [
    ['script', 'script:not([type$=json])', 15_000],
    ['stylesheet', 'style', 12_000],
  ] as const) {
    const inlineText = (await page.locator(inline).evaluateAll((nodes) => nodes.map((it) => it.textContent))).join('');
    const parts = [inlineText, ...files.filter(([kind]) => kind === type).map(([, body]) => body)];
    const size = parts.reduce((sum, part) => sum + gzipSync(part).length, 0);
    test.info().annotations.push({ type, description: `${size} bytes` });
    expect(size).toBeGreaterThan(500);
    expect(size).toBeLessThanOrEqual(limit);
  }
});
