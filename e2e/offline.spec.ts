import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import sirv from 'sirv';
import { writeManifest } from '../src/publish/offline-manifest.ts';
import { COMMON_STRINGS } from '../src/shared/strings/index.ts';
import { expect, expectAccessible, runProofbook, site, test as guarded, writeBook } from './support/index.ts';

/** A static host that can be redeployed, made to misbehave, and stopped. */
async function startHost() {
  const server = createServer(async (request, response) => {
    const url = request.url!;
    host.asked.push(url);
    const base = Object.keys(host.sites).findLast((it) => url.startsWith(it));
    const dir = base && ((await host.intercept?.(url)) ?? host.sites[base]);
    if (!dir) return void response.writeHead(503).end();
    request.url = encodeURI(decodeURIComponent(url.slice(base.length - 1).split('?')[0]!));
    sirv(dir, { dev: true, setHeaders: (it) => it.setHeader('Cache-Control', 'max-age=600') })(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** Built folders by base, the longest base last. */
    sites: {} as Record<string, string>,
    asked: [] as string[],
    /** May give another folder to answer from, or '' to fail. */
    intercept: undefined as ((url: string) => string | undefined | Promise<string | undefined>) | undefined,
    stop: () => server.close().closeAllConnections(),
  };
  return host;
}

const test = guarded.extend<{ host: Awaited<ReturnType<typeof startHost>> }>({
  // eslint-disable-next-line no-empty-pattern
  host: async ({}, use) => {
    const host = await startHost();
    await use(host);
    host.stop();
  },
});

const built = new Map<string, string>();

/** A tiny book under /course/, built with `word` in two of its three chapters. */
function release(word: 'aardvark' | 'zebra'): string {
  if (!built.has(word)) {
    const root = writeBook({
      'book.yaml': 'title: Tiny\nbase: /course/\n',
      'chapters/01-one.md': `# One\n\nAbout it.\n\n## Beast\n\nThe ${word}.`,
      'chapters/02-café.md': `# Café\n\nAbout it.\n\nAnother ${word}.`,
      'chapters/03-same.md': '# Same\n\nNever edited.',
      'public/a b@.txt': '0123456789',
    });
    expect(runProofbook(['build', root]).status).toBe(0);
    built.set(word, join(root, 'dist'));
  }
  return built.get(word)!;
}

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const status = (page: Page) => page.locator('#pb-offline-status');
const trouble = (page: Page) => page.locator('#pb-offline-trouble');
const notice = (page: Page) => page.locator('.progress-notices');
const stored = (page: Page) =>
  page.evaluate(async () => [
    ...(await caches.keys()),
    ...(await navigator.serviceWorker.getRegistrations()).map(({ scope }) => new URL(scope).pathname),
  ]);

async function save(page: Page, book: string) {
  await page.goto(`${book}offline/`);
  await button(page, 'Save for offline').click();
  await expect(status(page)).toContainText('The book is saved');
}

async function expectFound(page: Page, word: string) {
  await button(page, 'Search').click();
  await page.getByRole('dialog').getByRole('combobox').fill(word);
  await expect(page.getByRole('dialog').getByRole('option').first()).toContainText(word);
  await page.keyboard.press('Escape');
}

async function expectRelease(page: Page, book: string, word: string) {
  for (const path of ['chapters/one/', 'chapters/café?from=mail']) {
    await page.goto(book + path);
    await expect(page.locator('main')).toContainText(word);
  }
  await expectFound(page, word);
}

test('nothing is stored until the reader asks; then all of it works with the host gone', async ({ page, host }) => {
  host.sites['/course/'] = (await site('exercises', { base: '/course/' })).dir;
  const book = `${host.origin}/course/`;
  await page.goto(book);
  await page.locator('main').getByRole('link', { name: 'Read offline' }).click();
  await expect(status(page)).toHaveText(/^The book takes \d\.\d MB\.$/);
  expect(await stored(page)).toEqual([]);

  const { promise: held, resolve: letGo } = Promise.withResolvers<undefined>();
  host.intercept = (url) => (url.includes('404.html') ? held : undefined);
  await button(page, 'Save for offline').click();
  await expect(page.getByRole('progressbar', { name: 'Saving the book' })).toBeVisible();
  await expectAccessible(page);
  letGo(undefined);
  await expect(status(page)).toContainText('The book is saved');
  await expect(status(page)).toBeFocused();
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectAccessible(page);
  host.stop();

  const failed: string[] = [];
  page.on('requestfailed', (it) => it.failure()?.errorText.includes('ABORTED') || failed.push(it.url()));
  await page.goto(`${book}exercises/basics/fill`);
  await page.getByLabel('Gap 1').selectOption('Clone');
  await button(page, 'Check').click();
  await expect(page.locator('.feedback')).toContainText('E0277');
  await page.goto(`${book}exercises/basics/order/index.html`);
  await button(page, 'Check').click();
  await expect(page.locator('.feedback')).toContainText('Not quite.');
  await page.goto(`${book}review/`);
  await page.locator('#pb-ahead').click();
  await expect(page.locator('#pb-question pb-exercise')).toBeVisible();
  expect((await page.goto(`${book}nowhere/`))!.status()).toBe(404);
  await expect(page.locator('h1')).toHaveText(COMMON_STRINGS.notFound);
  expect(
    await page.evaluate(() => document.fonts.load('italic 1em "Source Serif 4 Variable"').then((it) => it.length)),
  ).toBe(1);
  expect(failed).toEqual([]);

  await page.goto(`${book}offline/`);
  await button(page, 'Remove from this browser').click();
  await expect(status(page)).toContainText('removed');
  expect(await stored(page)).toEqual([]);
});

test('a book at the top saves Rust, keeps it through an update, and leaves its neighbour alone', async ({
  page,
  host,
}) => {
  const [top, course] = [`${host.origin}/`, `${host.origin}/course/`];
  const dir = writeBook({});
  cpSync((await site('code')).dir, dir, { recursive: true });
  host.sites = { '/': dir, '/course/': (await site('exercises', { base: '/course/' })).dir };
  await save(page, top);
  expect(host.asked.filter((url) => url.includes('/_assets/rust/'))).toEqual([]);
  await page.getByLabel(/Also save Rust.*\(\d+ MB\)/).check();
  await button(page, 'Save for offline').click();
  await expect(status(page)).toContainText('and so is Rust', { timeout: 90_000 });

  const other = await page.context().newPage();
  const before = await other.goto(course).then(() => stored(other));
  await save(other, course);
  await button(other, 'Remove from this browser').click();
  await expect(status(other)).toContainText('removed');
  expect(await stored(other)).toEqual(before);
  await save(other, course);

  writeFileSync(join(dir, 'added.txt'), 'new');
  writeManifest(dir, COMMON_STRINGS);
  await page.goto(top);
  await expect(notice(page)).toContainText('A newer version');
  host.stop();
  await page.goto(`${top}chapters/shapes/`);
  const listing = page.locator('#square');
  await listing.getByRole('button', { name: 'Edit' }).click();
  await listing.getByRole('textbox').fill('fn main() { println!("side {}", Square(7).0); }');
  await listing.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(listing.getByRole('group', { name: 'Output' })).toHaveText('side 7', { timeout: 90_000 });
  expect((await page.goto(`${top}chapters/nowhere/`))!.status()).toBe(404);
  await expect(page.goto(`${top}unsaved-book/`)).rejects.toThrow();

  await other.goto(`${top}offline/`);
  await button(other, 'Remove from this browser').click();
  await expect(status(other)).toContainText('removed');
  expect((await stored(other)).filter((name) => !name.endsWith('/course/'))).toEqual([]);
  await other.goto(`${course}exercises/basics/fill/`);
  await expect(other.locator('h1')).toContainText('The missing bound');
});

test.describe('deployments', () => {
  test('only changes are fetched, an open tab keeps its release, and progress stays', async ({ page, host }) => {
    const book = `${host.origin}/course/`;
    host.sites['/course/'] = release('aardvark');
    const next = release('zebra');
    await save(page, book);
    await page.goto(`${book}progress/`);
    await page.locator('#pb-chapters input').last().check();

    host.sites['/course/'] = next;
    host.asked = [];
    const second = await page.context().newPage();
    await second.goto(`${book}chapters/one/`);
    await expect(notice(second)).toContainText('A newer version');
    await expect(notice(page)).toContainText('A newer version');
    await expectAccessible(page);
    const pages = host.asked.filter((url) => !/\/pagefind\/|\/offline\/\w+\.json|offline-worker/.test(url));
    expect(pages.sort()).toEqual(['/course/chapters/caf%C3%A9/', '/course/chapters/one/']);

    await button(second, 'Reload').click();
    await expect(second.locator('main')).toContainText('zebra');
    await expectFound(second, 'zebra');
    await expect(notice(second)).toHaveCount(0);
    await expectFound(page, 'aardvark');

    await page.reload();
    await expect(page.locator('#pb-chapters input').last()).toBeChecked();
    const { files } = JSON.parse(readFileSync(join(next, 'offline/files.json'), 'utf8'));
    const countFiles = async () => {
      document.dispatchEvent(new Event('visibilitychange'));
      return (await (await caches.open('proofbook-offline:1:files:/course/')).keys()).length;
    };
    await expect.poll(() => page.evaluate(countFiles), 'the old release is dropped').toBe(files.length);

    host.stop();
    await expectRelease(page, book, 'zebra');
    const range = (url: string) => fetch(url, { headers: { Range: 'bytes=2-4' } }).then((it) => it.text());
    expect(await page.evaluate(range, `${book}a%20b@.txt`)).toBe('234');
  });

  test('a failed or stale update leaves the old book whole, and a later one mends it', async ({ page, host }) => {
    const book = `${host.origin}/course/`;
    const [old, next] = [release('aardvark'), release('zebra')];
    host.sites['/course/'] = old;
    await save(page, book);
    for (const answer of ['', old]) {
      host.intercept = (url) => (url.includes('/chapters/one/') ? answer : undefined);
      host.sites['/course/'] = next;
      await page.goto(book);
      await expect(notice(page)).toContainText('could not be saved');
      await expectRelease(page, book, 'aardvark');
    }
    // A cache in front of the host still has the old book under every address that it has seen.
    await page.goto('about:blank');
    host.intercept = (url) => (url.includes('?') ? undefined : old);
    await expect(async () => {
      await page.goto(`${book}chapters/one/`);
      await expect(page.locator('main')).toContainText('zebra', { timeout: 500 });
    }).toPass({ timeout: 15_000 });
    host.stop();
    await expectRelease(page, book, 'zebra');
  });

  test('a deployment in the middle of a save gives the new book', async ({ page, host }) => {
    const book = `${host.origin}/course/`;
    const [old, next] = [release('aardvark'), release('zebra')];
    host.sites['/course/'] = old;
    host.intercept = (url) => void (url.includes('/chapters/caf') && (host.sites['/course/'] = next));
    await save(page, book);
    host.stop();
    await expectRelease(page, book, 'zebra');
  });
});

test('each reason that the book cannot be saved is told', async ({ page, context, host }) => {
  host.sites['/course/'] = (await site('exercises', { base: '/course/' })).dir;
  const url = `${host.origin}/course/offline/`;
  await page.goto(url);
  const devtools = await context.newCDPSession(page);
  await devtools.send('Storage.overrideQuotaForOrigin', { origin: host.origin, quotaSize: 300_000 });
  await button(page, 'Save for offline').click();
  await expect(trouble(page)).toContainText('not enough room');
  expect(await stored(page)).toEqual([]);
  await devtools.send('Storage.overrideQuotaForOrigin', { origin: host.origin });

  host.intercept = (asked) => (asked.includes('/review/') ? '' : undefined);
  await button(page, 'Save for offline').click();
  await expect(trouble(page)).toContainText('could not be downloaded');
  await expect(status(page)).toContainText('The book takes');
  await expectAccessible(page);

  host.intercept = (asked) => (asked.includes('/review/') ? writeBook({}) : undefined);
  await button(page, 'Save for offline').click();
  await expect(trouble(page)).toContainText('review/index.html');

  await page.addInitScript(() => {
    CacheStorage.prototype.match = () => Promise.reject(new DOMException('Denied', 'SecurityError'));
  });
  await page.reload();
  await expect(trouble(page)).toContainText('does not let the site store');

  await page.addInitScript(() => {
    Reflect.deleteProperty(Navigator.prototype, 'serviceWorker');
    Object.defineProperty(window, 'isSecureContext', { value: false });
  });
  await page.reload();
  await expect(trouble(page)).toContainText('starts with https');
  await expect(button(page, 'Save for offline')).toBeHidden();
});
