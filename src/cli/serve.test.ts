import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { writeMarker } from '../publish/marker.ts';
import { serve } from './serve.ts';

const book = mkdtempSync(join(tmpdir(), 'proofbook-serve-'));
mkdirSync(join(book, 'dist'));
writeFileSync(join(book, 'dist/index.html'), 'home');
writeMarker(join(book, 'dist'), '/course/', ['index.html']);
afterAll(() => rmSync(book, { recursive: true }));

test.each(['.', 'dist'])('serving %s prints an address that works, and ends cleanly', async (path) => {
  const printed = new Promise((resolve) => vi.spyOn(console, 'log').mockImplementationOnce(resolve));
  const exit = serve(join(book, path), { port: 0 });
  const [url] = /http:\S+\/course\//.exec(await printed);
  expect(await (await fetch(url)).text()).toBe('home');
  process.emit('SIGINT');
  expect(await exit).toBe(0);
});

test('without a built site, it says to build', async () => {
  await expect(serve(join(book, 'other'), {})).rejects.toThrow('Run `proofbook build` first.');
});
