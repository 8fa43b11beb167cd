import { mkdirSync, mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { writeSample } from '../book/sample-book.test-helper.ts';
import { findBuiltSite } from '../pipeline/find-site.ts';
import { MARKER_FILE, writeMarker } from '../publish/marker.ts';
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

test("in an Astro project, it finds the latest of the book's site and the project's", async () => {
  const project = writeSample({
    'astro.config.mjs': "export default { integrations: [{ [Symbol.for('proofbook.options')]: { root: 'book' } }] };",
    'book/chapters/a.md': '',
    'book/dist/index.html': '',
    'dist/index.html': '',
  });
  const start = process.cwd();
  onTestFinished(() => process.chdir(start));
  for (const [index, site] of ['book/dist', 'dist', 'book/dist'].map((it) => join(project, it)).entries()) {
    writeMarker(site, '/', []);
    utimesSync(join(site, MARKER_FILE), index, index);
    expect([await findBuiltSite(project), await findBuiltSite(join(project, 'book'))]).toEqual([site, site]);
  }
});
