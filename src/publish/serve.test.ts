import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { UsageError } from '../book/problem.ts';
import { publishSite } from './publish.ts';
import { serveSite } from './serve.ts';

const root = fs.mkdtempSync(join(tmpdir(), 'proofbook-serve-'));
const out = join(root, 'dist');
const FILES = {
  'index.html': 'home',
  '404.html': 'lost',
  '特征/index.html': 'traits',
  'a & 100%.txt': 'odd',
  'C# notes.txt': 'sharp',
  'a.wasm': 'wasm',
  'a.wasm.gz': gzipSync('wasm'),
};
let server;

async function publish(files, base, to = out) {
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(root, 'staged', path)), { recursive: true });
    fs.writeFileSync(join(root, 'staged', path), content);
  }
  await publishSite(join(root, 'staged'), to, base);
}
const get = (path, headers = {}) => fetch(new URL(server.url).origin + path, { redirect: 'manual', headers });

beforeAll(async () => {
  await publish(FILES, '/course/');
  fs.writeFileSync(join(root, 'outside.txt'), 'outside');
  server = await serveSite(out, { port: 0 });
});
afterAll(async () => {
  await server.close();
  fs.rmSync(root, { recursive: true });
});

test.each([
  ['/course/', 200, 'home'],
  ['/course/特征/?q=1', 200, 'traits'],
  [`/course/${encodeURIComponent('a & 100%.txt')}`, 200, 'odd'],
  ['/course/C%23%20notes.txt', 200, 'sharp'],
  ['/course/missing/', 404, 'lost'],
  ['/index.html', 404, 'lost'],
  ['/course/.proofbook-site.json', 404, 'lost'],
  ['/course/..%2Foutside.txt', 404, 'lost'],
  ['/course/%E0%A4%A', 400, ''],
])('%s gives %i', async (path, status, body) => {
  const response = await get(path);
  expect([response.status, await response.text()]).toEqual([status, body]);
});

test.each([
  ['/', '/course/'],
  ['/course', '/course/'],
  ['/course/特征?q=1', encodeURI('/course/特征/?q=1')],
])('%s redirects to %s', async (path, target) => {
  expect((await get(path)).headers.get('location')).toBe(target);
});

test('WebAssembly and compressed files arrive as they are', async () => {
  expect((await get('/course/a.wasm')).headers.get('content-type')).toBe('application/wasm');
  expect(Buffer.from(await (await get('/course/a.wasm.gz')).arrayBuffer())).toEqual(FILES['a.wasm.gz']);
});

test('a backwards range does not stop the server', async () => {
  await get('/course/a.wasm', { range: 'bytes=3-1' }).catch(() => undefined);
  expect((await get('/course/')).status).toBe(200);
});

test('a rebuild shows without a restart, even under another base', async () => {
  onTestFinished(() => publish(FILES, '/course/'));
  await publish({ 'new/index.html': 'new' }, '/课程/');
  expect(await (await get('/课程/new/')).text()).toBe('new');
});

test('a busy default port is passed over, but one that was asked for is an error', async () => {
  const [first, second] = [await serveSite(out), await serveSite(out)];
  onTestFinished(async () => void (await Promise.all([first.close(), second.close()])));
  expect(second.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/course\/$/);
  expect(second.url).not.toBe(first.url);
  await expect(serveSite(out, { port: Number(new URL(first.url).port) })).rejects.toThrow('is in use');
  await expect(serveSite(out, { port: 70000 })).rejects.toThrow(UsageError);
});
