import type { Locator, Page } from '@playwright/test';
import { startHost } from './support/host.ts';
import { expect, expectAccessible, site, test } from './support/index.ts';

const SLOW = { timeout: 60_000 };
const SOLUTION =
  'def mean(values):\n    if not values:\n        raise ValueError\n    return sum(values) / len(values)';
/** A worker has a smaller stack than the build's thread, so only a browser can test this. */
const DEEP = 'import functools\n@functools.cache\ndef down(n): return n and down(n - 1)\ndown(450)';
const editorIn = (scope: Page | Locator) => scope.getByRole('textbox', { name: 'Python code editor' });
const button = (scope: Page | Locator, name: string) => scope.getByRole('button', { name, exact: true });

async function submit(page: Page, code: string) {
  await editorIn(page).press('ControlOrMeta+a');
  await page.keyboard.insertText(code);
  await editorIn(page).press('ControlOrMeta+Enter');
}

test('Python is fetched on a click that states its size, then checks answers in isolation', async ({ page }) => {
  test.setTimeout(180_000);
  const host = await startHost((await site('python')).dir);
  try {
    await page.goto(`${host.url}exercises/marks/mean/`);
    const feedback = page.locator('.feedback');
    await submit(page, 'def mean(values):\n    print("got", values)\n    return sum(values) // len(values)');
    const download = page.getByRole('button', { name: /^Download Python \(\d MB\)$/ });
    await expect(download).toBeVisible();
    expect(host.asked.filter((url) => url.includes('/_assets/python/'))).toEqual([]);
    await download.click();
    await expect(feedback).toContainText('Tests passed: 1 of 3 Python 3.14 in this browser', SLOW);
    await expect(feedback.getByRole('listitem')).toHaveText([
      /✓Passed test_marks.*got \[9, 7\]/s,
      /✗Failed test_fraction.*assert 1 == 1\.5 ± /s,
      /✗Failed test_nothing.*"main\.py", line 3.*ZeroDivisionError/s,
    ]);
    await expectAccessible(page);

    await submit(page, 'def mean(values):\n    return 1 $ 2');
    await expect(feedback).toContainText(/line 2.*SyntaxError/s);
    await expect(editorIn(page).locator('.cm-lintRange-error')).toHaveText('$');

    // Python code can reach the worker's JavaScript, so the worker itself must have nothing to offer.
    const reached = await page
      .workers()
      .at(-1)!
      .evaluate(async (url) => {
        const worked = [];
        for (const attempt of [() => fetch(url, { mode: 'no-cors' }), () => caches.keys(), () => indexedDB.open('a')]) {
          try {
            await attempt();
            worked.push(String(attempt));
          } catch {
            // As it should be.
          }
        }
        return { origin, worked };
      }, `${host.url}from-worker`);
    expect(reached).toEqual({ origin: 'null', worked: [] });
    expect(host.asked).not.toContain('/from-worker');

    await submit(page, 'while True: pass');
    await button(page, 'Stop').click();
    await expect(feedback).toHaveText('You stopped this run.');
    await submit(page, `${SOLUTION}\n${DEEP}`);
    await expect(feedback).toContainText(/Correct.*Tests passed: 3 of 3/s, SLOW);
  } finally {
    host.stop();
  }
});

test('a saved book runs a listing offline, with its input and the code that it continues', async ({ page }) => {
  test.setTimeout(120_000);
  const host = await startHost((await site('python')).dir);
  try {
    await page.goto(`${host.url}offline/`);
    await page.getByLabel(/Also save Python.*\([\d.]+ MB\)/).check();
    await button(page, 'Save for offline').click();
    await expect(page.locator('#pb-offline-status')).toContainText('and so is Python', SLOW);
  } finally {
    host.stop();
  }
  await page.goto(`${host.url}chapters/marks/`);
  const listing = page.locator('#greet');
  await button(listing, 'Edit').click();
  await submit(page, 'print(input().upper(), max(marks))');
  await expect(listing.getByRole('group', { name: 'Output' })).toHaveText('ADA 9', SLOW);
});

test('an exercise with no runner can be copied with its tests', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(`${(await site('python')).url}exercises/marks/best/`);
  await button(page, 'Copy with the tests').click();
  await expect(page.getByText('run pytest main.py')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^best = 0\s+def test_best/);
});
