import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, expectAccessible, runProofbook, site, test, writeBook } from './support/index.ts';

const METER = 'fn main() {\nstruct Meter(u32);\nlet meter = Meter(21);\nprintln!("<b>{}</b>", meter.0 * 2);\n}\n';

test.beforeEach(async ({ page }) => {
  await page.goto(`${(await site('features')).url}chapters/code/`);
});

test('a listing is highlighted, captioned and titled', async ({ page }) => {
  const listing = page.locator('#meter');
  await expect(listing.locator('figcaption')).toHaveText('Listing 2.1 A Meter');
  await expect(listing.getByText('src/main.rs')).toBeVisible();
  await expect(listing.locator('[data-highlighted-line]')).toContainText('println!');
  const colours = () =>
    listing.locator('[data-line] span').evaluateAll((spans) => spans.map((it) => getComputedStyle(it).color));
  const light = await colours();
  expect(new Set(light).size).toBeGreaterThan(3);
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await colours()).not.toEqual(light);
});

test('hidden lines are revealed and hidden again', async ({ page }) => {
  const listing = page.locator('#meter');
  const hiddenLine = listing.locator('[data-line]', { hasText: 'struct Meter' });
  await expect(hiddenLine).toBeHidden();
  await listing.getByRole('button', { name: 'Show hidden lines' }).press('Enter');
  await expect(hiddenLine).toBeVisible();
  await listing.getByRole('button', { expanded: true }).click();
  await expect(hiddenLine).toBeHidden();
});

test('Copy and the Playground link both give the whole program', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const listing = page.locator('#meter');
  await listing.getByRole('button', { name: 'Copy' }).click();
  await expect(listing.getByRole('button', { name: 'Copied' })).toBeVisible();
  expect((await page.evaluate(() => navigator.clipboard.readText())).replaceAll('\r', '')).toBe(METER);

  const link = new URL((await listing.getByRole('link', { name: 'Playground' }).getAttribute('href'))!);
  expect(link.origin).toBe('https://play.rust-lang.org');
  expect([link.searchParams.get('code'), link.searchParams.get('edition')]).toEqual([METER, '2024']);
});

test('each listing shows its verdict and what was really printed', async ({ page }) => {
  await expect(page.locator('#meter .verdict')).toContainText(/Compiles and runs rustc \d/);
  await expect(page.locator('#meter .output')).toHaveText('<b>42</b>');
  await expect(page.locator('#mismatch .verdict')).toContainText('Does not compile E0308');
  await expect(page.locator('#mismatch .output')).toContainText(/main\.rs:1:18[^]*1 \| let text: &str = hidden;/);
  await expect(page.locator('#panics .verdict')).toContainText('Panics');
  await expect(page.locator('#panics .output')).toContainText('the len is 0 but the index is 0');
  await expect(page.locator('#forever .verdict')).toContainText(/Compiles rustc/);
  await expect(page.locator('#sketch .verdict')).toContainText('Unchecked');
});

test('a long line scrolls by keyboard', async ({ page }) => {
  const block = page.locator('#sketch pre');
  await block.press('ArrowRight');
  await expect.poll(() => block.evaluate((node) => node.scrollLeft)).toBeGreaterThan(0);
  await expect(page).toHaveURL(/chapters\/code\/$/);
});

test('a transcript gives only its commands to Copy, and no prompts to a selection', async ({ page, context }) => {
  const fences = [
    '```console run id="shell"\n$ for n in 1 2; do\n>   echo "line $n"\n> done\nline 1\nline 2\n$ seq 99\n1\n...\n```',
    '```pycon id="python"\n>>> if True:\n...     print("a\\n\\nb")\na\n\nb\n>>> 6 * 7\n42\n```',
  ];
  const root = writeBook({ 'chapters/a.md': `# A\n\n${fences.join('\n\n')}\n` });
  const file = join(root, 'book.html');
  expect(runProofbook(['export', 'html', '--out', file], { cwd: root })).toMatchObject({ status: 0 });
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(`${pathToFileURL(file)}?page=/chapters/a/`);

  const copied = async (id: string): Promise<string> => {
    await page.locator(id).getByRole('button', { name: 'Copy' }).click();
    await expect(page.locator(id).getByRole('button', { name: 'Copied' })).toBeVisible();
    return (await page.evaluate(() => navigator.clipboard.readText())).replaceAll('\r', '');
  };
  expect(await copied('#shell')).toBe('for n in 1 2; do\n  echo "line $n"\ndone\nseq 99\n');
  expect(await copied('#python')).toBe('if True:\n    print("a\\n\\nb")\n\n6 * 7\n');
  await expect(page.locator('#shell .verdict')).toContainText(/Runs bash .*parts of the answers not checked/);

  const selected = await page.locator('#python code').evaluate((code) => {
    getSelection()?.selectAllChildren(code);
    return String(getSelection());
  });
  expect(selected).toContain('6 * 7');
  expect(selected).not.toContain('>>>');
  await expectAccessible(page);
});
