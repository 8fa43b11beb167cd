import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { COMMON_STRINGS } from '../shared/strings/index.ts';
import { writeManifest } from './offline-manifest.ts';

function describeSite(files: Record<string, string>) {
  const dir = mkdtempSync(join(tmpdir(), 'proofbook-manifest-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
  writeManifest(dir, COMMON_STRINGS);
  const read = (name: string) => JSON.parse(readFileSync(join(dir, 'offline', name), 'utf8'));
  return { ...read('release.json'), files: read('files.json').files };
}

test('leaves out the toolchain, the editions and what hosts do not serve', () => {
  const others = ['_assets/rust/a-1/miri.gz', 'downloads/a.pdf', '_headers', 'CNAME', '.nojekyll', 'a/.htaccess'];
  const { files, bytes } = describeSite({ 'index.html': 'abc', ...Object.fromEntries(others.map((it) => [it, 'x'])) });
  expect(files).toEqual([{ path: 'index.html', hash: 'ba7816bf8f01cfea414140de5dae2223', bytes: 3 }]);
  expect(bytes).toBe(3);
});

test('a release is named by its paths and contents alone', () => {
  const { id } = describeSite({ a: '1', b: '2' });
  expect(describeSite({ b: '2', a: '1' }).id).toBe(id);
  expect(describeSite({ a: '1', b: '3' }).id).not.toBe(id);
  expect(describeSite({ a: '1', c: '2' }).id).not.toBe(id);
});
