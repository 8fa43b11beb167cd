import { join } from 'node:path';
import { serveSite, type SiteServer } from '../../src/publish/serve.ts';
import { isLocal } from './guard.ts';
import { expect, expectAccessible, site, test, watchContext, writeBook } from './index.ts';

let server: SiteServer;

test.beforeAll(async () => {
  const dir = writeBook({
    'site/index.html': '<!doctype html><html lang="en"><title>Home</title><main><h1>Home</h1></main></html>',
    'site/worker.js': 'fetch("/off-limits/worker").then(() => postMessage("sent"), () => postMessage("blocked"));',
    'site/service.js': 'oninstall = (event) => event.waitUntil(fetch("/off-limits/service").catch(() => {}));',
  });
  server = await serveSite(join(dir, 'site'), { port: 0 });
});

test.afterAll(() => server.close());

test('only loopback and addresses without a host count as local', () => {
  const local = ['http://127.0.0.1:1/', 'ws://localhost/', 'http://[::1]/', 'file:///a', 'data:,a', 'about:blank'];
  const outside = ['https://a.invalid/', 'http://127.0.0.1.invalid/', 'http://localhost@a.invalid/'];
  expect([...local, ...outside].filter((url) => isLocal(new URL(url)))).toEqual(local);
});

test('forbidden requests from pages and workers are blocked and recorded', async ({ browser }) => {
  const context = await browser.newContext();
  const faults = await watchContext(context, (url) => !url.pathname.startsWith('/off-limits/'));
  const page = await context.newPage();
  await page.goto(server.url);
  const outcomes = await page.evaluate(async () => {
    const fromPage = await fetch('/off-limits/page').catch(() => 'blocked');
    const fromWorker = await new Promise((resolve) => (new Worker('/worker.js').onmessage = (e) => resolve(e.data)));
    await navigator.serviceWorker.register('/service.js');
    await navigator.serviceWorker.ready;
    return [fromPage, fromWorker];
  });
  await context.close();
  expect(outcomes).toEqual(['blocked', 'blocked']);
  expect(faults).toEqual(
    ['page', 'worker', 'service'].map((from) => `Blocked a request for ${server.url}off-limits/${from}`),
  );
});

test('an uncaught error fails the test', async ({ page }) => {
  await Promise.all([page.waitForEvent('pageerror'), page.setContent('<script>throw new Error("oops")</script>')]);
  test.fail();
});

test('the accessibility check tells a sound page from a faulty one', async ({ page }) => {
  await page.goto(server.url);
  await expectAccessible(page);
  await page.evaluate(() => document.body.append(document.createElement('input')));
  await expect(expectAccessible(page)).rejects.toThrow('label at input');
});

test('a site that cannot be built fails with the reason', async () => {
  await expect(site('no-such-fixture')).rejects.toThrow(/ENOENT.*no-such-fixture/);
});
