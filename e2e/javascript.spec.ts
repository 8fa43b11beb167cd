import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Locator, Page } from '@playwright/test';
import { REPOSITORY } from './support/command.ts';
import { startHost } from './support/host.ts';
import { expect, expectAccessible, runProofbook, test, writeBook } from './support/index.ts';

const SLOW = { timeout: 30_000 };
const AVERAGE = 'const average = (numbers) => sum(numbers) / (numbers.length || 1);';
const bill = (price: string) => `const bill = (items: Item[]) =>\n  items.reduce((sum, it) => sum + ${price}, 0);`;
const BILL = bill('it.price - (it.discount ?? 0)');

const button = (scope: Page | Locator, name: string) => scope.getByRole('button', { name, exact: true });

async function submit(scope: Page | Locator, code: string) {
  const editor = scope.getByRole('textbox', { name: /Script code editor/ });
  await editor.press('ControlOrMeta+a');
  await editor.page().keyboard.insertText(code);
  await editor.press('ControlOrMeta+Enter');
}

async function editListing(page: Page, code: string) {
  const listing = page.locator('pb-listing').first();
  await listing.locator('[data-action=edit]').click();
  await submit(listing, code);
  return listing.locator('.run-result');
}

function buildStarter(language: string) {
  const book = writeBook({});
  cpSync(join(REPOSITORY, 'starters', language), book, { recursive: true });
  const { status, stderr } = runProofbook(['build', book, '--frozen', '--base', '/course/', '--editions', 'html']);
  expect(status, stderr).toBe(0);
  const dir = join(book, 'dist');
  const files = readdirSync(dir, { recursive: true, encoding: 'utf8' });
  const oneFile = pathToFileURL(
    join(
      dir,
      files.find((it) => /^downloads.*\.html$/.test(it))!,
    ),
  ).href;
  return { dir, files, oneFile };
}

let built: ReturnType<typeof buildStarter>;
let host: Awaited<ReturnType<typeof startHost>>;

function useStarter(language: string) {
  // One worker, so that the book is built once.
  test.describe.configure({ mode: 'default' });
  test.beforeAll(() => {
    test.setTimeout(300_000);
    built = buildStarter(language);
  });
  test.beforeEach(async () => void (host = await startHost(built.dir, '/course/')));
  test.afterEach(() => host.stop());
}

test.describe('JavaScript', () => {
  useStarter('javascript');

  test('an answer is checked with no download, and a mistake is underlined', async ({ page }) => {
    await page.goto(`${host.url}exercises/functions/average/`);
    const feedback = page.locator('.feedback');
    await submit(page, 'console.log("top");\nfunction average(numbers) {\n  return numbers.length && name;\n}');
    await expect(feedback).toContainText('Tests passed: 1 of 3 JavaScript in this browser', SLOW);
    await expect(feedback).toContainText(/ReferenceError: name is not defined\s+at average \(main\.js:3:\d+\).*top/s);
    await expect(page.locator('.cm-lintRange-error')).toHaveCount(1);
    await expectAccessible(page);

    for (const [code, shown] of [
      ['const average = (;', /main\.js:1.*SyntaxError/s],
      ['const average = () => average();', 'RangeError'],
      ['self.close();', 'TypeError'],
      ['process.exit(0);', 'no test had run'],
      ['for (;;) console.log("flood");', 'Stopped after 64 kB'],
    ] as const) {
      await submit(page, code);
      await expect(feedback).toContainText(shown);
    }
    await submit(page, 'Array.prototype.left = 1; for (;;) await 0;');
    await button(page, 'Stop').click();
    await submit(page, `if ([].left) throw 1;\n${AVERAGE}`);
    await expect(feedback).toContainText('Tests passed: 3 of 3');
  });

  test('a listing prints as in Node, and reaches neither the site nor its storage', async ({ page }) => {
    await page.goto(`${host.url}chapters/loops/`);
    const result = await editListing(
      page,
      `const url = '${host.url}?from-the-worker';
      const tries = [() => fetch(url, { mode: 'no-cors' }), () => importScripts(url), () => eval('import(url)'),
        () => indexedDB.open('a'), () => caches.keys(), () => localStorage];
      for (const it of tries) try { await it(); console.log('reached', it); } catch {}
      setTimeout(() => { console.log(new Map([[origin, { a: [1n] }]])); Promise.reject(new Error('late')); }, 5);`,
    );
    await expect(result.locator('[data-stream=stdout]')).toHaveText("Map(1) { 'null' => { a: [ 1n ] } }", SLOW);
    await expect(result).toContainText(/Error: late\s+at .*main\.js:5:/);
    expect(host.asked.filter((url) => url.includes('from-the-worker'))).toEqual([]);
  });

  test('the one-file edition runs exercises and listings', async ({ page, context }) => {
    await context.setOffline(true);
    await page.goto(`${built.oneFile}?page=/exercises/functions/average/`);
    await submit(page, AVERAGE);
    await expect(page.locator('.feedback')).toContainText('Tests passed: 3 of 3', SLOW);
    await page.goto(`${built.oneFile}?page=/chapters/loops/`);
    await expect(await editListing(page, 'console.log(6 * 7)')).toContainText('42', SLOW);
  });

  test('the site has no other language’s runtime or editor', () => {
    expect(built.files.filter((it) => /\.(bin|gz|wasm)$/.test(it))).toEqual([
      expect.stringMatching(/javascript-runner/),
    ]);
    const scripts = built.files
      .filter((it) => it.endsWith('.js'))
      .map((it) => readFileSync(join(built.dir, it), 'utf8'));
    // Words from the grammars of JavaScript, Rust and Python, and the checker's name.
    const words = ['ArrowFunction', 'MacroInvocation', 'DictionaryComprehension', 'typescript-checker'];
    expect(words.filter((word) => scripts.some((it) => it.includes(word)))).toEqual(['ArrowFunction']);
  });
});

test.describe('TypeScript', () => {
  useStarter('typescript');

  test('the checker is fetched only for an editor, and works offline once the book is saved', async ({ page }) => {
    await page.goto(`${host.url}chapters/types/`, { waitUntil: 'networkidle' });
    expect(host.asked.filter((url) => url.endsWith('.bin'))).toEqual([]);
    await page.goto(`${host.url}offline/`);
    await button(page, 'Save for offline').click();
    await expect(page.locator('#pb-offline-status')).toContainText('The book is saved', SLOW);
    host.stop();

    await page.goto(`${host.url}exercises/objects/the-bill/`);
    const feedback = page.locator('.feedback');
    await submit(page, bill('it.price - it.discount'));
    await expect(feedback).toContainText(/TypeScript 6.*main\.ts:2:46 - error TS18048/s, SLOW);
    await expect(page.locator('.cm-lintRange-error')).toHaveText('it.discount');
    await submit(page, bill('it.price'));
    await expect(feedback).toContainText(/Tests passed: 1 of 2.*8 !== 7/s);
    await submit(page, BILL);
    await expect(feedback).toContainText('Tests passed: 2 of 2');
  });

  test('the one-file edition checks types', async ({ page, context }) => {
    await context.setOffline(true);
    await page.goto(`${built.oneFile}?page=/chapters/types/`);
    await expect(await editListing(page, 'const size: number = process.cwd();')).toContainText('TS2322', SLOW);
    await submit(page.locator('pb-listing').first(), 'enum Size { Small }\nconsole.log(Size);');
    await expect(page.locator('.run-result')).toContainText("{ '0': 'Small', Small: 0 }");
  });
});
