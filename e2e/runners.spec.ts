import { gunzipSync } from 'node:zlib';
import { createPlayground } from '../src/languages/rust/browser/playground.ts';
import { serveRunners } from './fixtures/runners/serve.ts';
import { expect, test } from './support/index.ts';

const TESTS = '#[test] fn zero() { assert_eq!(double(0), 0) }\n#[test] fn two() { assert_eq!(double(2), 4) }';
const request = (body) => ({ code: `fn double(n: i32) -> i32 { ${body} }`, tests: TESTS, edition: '2024' });
const SMALL_FILE = '**/libadler-*';

let server;
test.describe.configure({ mode: 'default' });
test.beforeAll(async () => void (server = await serveRunners()));
test.afterAll(() => server.close());

const load = (page) => page.evaluate(() => interpreter().load().catch(messageOf));
const isStored = (page) => page.evaluate(() => interpreter().isStored());
const run = (page, body) => page.evaluate((it) => interpreter().run(it), request(body));

test('the toolchain is fetched once and whole, and then works offline, even after an endless loop', async ({
  page,
  context,
}) => {
  test.slow();
  const fetched: string[] = [];
  page.on('request', (it) => it.url().includes('/_assets/rust/') && fetched.push(it.url()));
  await page.goto(server.url);
  await page.evaluate(async () => {
    await (await caches.open('proofbook-rust:/course/')).put('/course/old', new Response('old'));
    await (await caches.open('proofbook-rust:/other/')).put('/other/old', new Response('old'));
  });
  expect([await isStored(page), fetched]).toEqual([false, []]);

  for (const spoil of [(body) => body.subarray(0, -20), (body) => gunzipSync(body).subarray(0, -20)]) {
    await page.route(SMALL_FILE, async (route) => route.fulfill({ body: spoil(await (await route.fetch()).body()) }));
    expect(await load(page)).toBe('Rust could not be downloaded. Check your connection and try again.');
    expect(
      await page.evaluate(
        (url) => caches.match(url),
        fetched.find((url) => url.includes('libadler')),
      ),
    ).toBeUndefined();
    await page.unroute(SMALL_FILE);
  }

  const progress = await page.evaluate(async () => {
    const shares = [];
    await interpreter().load((bytes, total) => shares.push(bytes / total));
    return shares;
  });
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect([progress[0], progress.length > 50, progress.at(-1)]).toEqual([0, true, 1]);
  const kept = (url) => page.evaluate(async (it) => Boolean(await caches.match(it)), url);
  expect([await kept('/course/old'), await kept('/other/old')]).toEqual([false, true]);

  await page.reload();
  await context.setOffline(true);
  fetched.length = 0;
  expect(await isStored(page)).toBe(true);
  expect(await load(page)).toBeUndefined();
  const looping = run(page, 'while n > 0 {} 0');
  expect(await Promise.race([looping, page.getByRole('heading', { level: 1 }).click()])).toBeUndefined();
  expect(await looping).toMatchObject({
    outcome: 'stopped',
    tests: [{ passed: true }, { passed: false, message: expect.stringContaining('Stopped after 10 seconds') }],
  });
  expect(await run(page, 'n * 2')).toMatchObject({ outcome: 'ran', tests: [{ passed: true }, { passed: true }] });
  expect(fetched).toEqual([]);
});

test('the interpreter works without Cache Storage, from a host that unpacks files', async ({ page }) => {
  await page.addInitScript(() => delete window.caches);
  await page.route(SMALL_FILE, async (route) =>
    route.fulfill({ body: gunzipSync(await (await route.fetch()).body()) }),
  );
  await page.goto(server.url);
  expect([await page.evaluate(() => 'caches' in window), await isStored(page)]).toEqual([false, false]);
  expect(await load(page)).toBeUndefined();
  expect(await run(page, 'n')).toMatchObject({ outcome: 'panicked', tests: [{ passed: true }, { passed: false }] });
});

test('a Playground that fails gives a message from the book’s strings', async ({ page }) => {
  await page.route('**/mock/execute', (route) => route.fulfill({ status: 500, json: { error: 'Too busy' } }));
  await page.goto(server.url);
  const message = await page.evaluate(
    (it) => createPlayground(`${location.origin}/mock/`).run(it).catch(messageOf),
    request('n'),
  );
  expect(message).toBe('The Playground refused to run this: Too busy');
});
