import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { UsageError } from '../book/problem.ts';
import { MARKER_FILE, readMarker } from './marker.ts';
import { assertReplaceable, publishSite } from './publish.ts';
import { listFilesDeep } from './site-files.ts';

let root, out;
beforeEach(() => {
  root = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), 'proofbook-publish-')));
  out = join(root, 'dist');
});
afterEach(() => {
  vi.restoreAllMocks();
  fs.rmSync(root, { recursive: true });
});

function write(dir, files) {
  for (const [path, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(dir, path)), { recursive: true });
    fs.writeFileSync(join(dir, path), text);
  }
  return dir;
}
const publish = (files) => publishSite(write(join(root, 'staged'), files), out, '/course');
const read = (path) => fs.readFileSync(join(out, path), 'utf8');
const published = () =>
  Object.fromEntries(listFilesDeep(out).flatMap((path) => (path === MARKER_FILE ? [] : [[path, read(path)]])));

function failRename(code, when) {
  const rename = fs.renameSync;
  vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (when(from)) throw Object.assign(new Error(code), { code, syscall: 'rename' });
    rename(from, to);
  });
}

test('an absent folder, an empty one and a built site may be replaced', async () => {
  expect(() => assertReplaceable(out, root)).not.toThrow();
  fs.mkdirSync(out);
  expect(() => assertReplaceable(out, root)).not.toThrow();
  await publish({ 'index.html': 'a' });
  expect(() => assertReplaceable(out, root)).not.toThrow();
  expect(() => assertReplaceable(join(root, 'public-site'), root)).not.toThrow();
});

test.each([
  ['.', 'holds the book'],
  ['..', 'holds the book'],
  ['chapters/out', 'chapters folder'],
  ['exercises', 'exercises folder'],
  ['public/a/b', 'public folder'],
  ['link/out', 'chapters folder'],
  ['notes', 'not empty'],
  ['notes/a.txt', 'is a file'],
])('%s may not be replaced', (path, reason) => {
  write(root, { 'notes/a.txt': '', 'chapters/a.md': '' });
  fs.symlinkSync(join(root, 'chapters'), join(root, 'link'), 'junction');
  expect(() => assertReplaceable(join(root, path), root)).toThrow(reason);
});

test.each([
  ['by renaming', () => false],
  ['from another file system', (from) => from.endsWith('staged')],
  ['into a folder that cannot be renamed', (from) => from === out],
])("publishing %s drops our old files and keeps the user's", async (_, when) => {
  await publish({ 'index.html': 'old', 'gone/index.html': 'old' });
  const added = { CNAME: 'mine', '.git/HEAD': 'mine', 'gone/notes.txt': 'mine' };
  write(out, added);
  failRename('EXDEV', when);
  await publish({ 'index.html': 'first' });
  await publish({ 'index.html': 'new', 'a/b.css': 'new' });
  expect(published()).toEqual({ 'index.html': 'new', 'a/b.css': 'new', ...added });
  expect(readMarker(out)).toEqual({ version: 1, base: '/course/', files: ['a/b.css', 'index.html'] });
  expect(fs.readdirSync(root)).toEqual(['dist']);
});

test("the user's empty folders stay, as Git needs them, and ours go", async () => {
  await publish({ 'gone/index.html': '' });
  fs.mkdirSync(join(out, '.git/refs'), { recursive: true });
  await publish({ 'index.html': '' });
  expect(listFilesDeep(out).sort()).toEqual(['.git/refs', MARKER_FILE, 'index.html']);
});

test.each([{ 'a/b': 'theirs' }, { 'a/b/c': 'theirs' }, { a: 'theirs' }])('%o may not replace a/b', async (files) => {
  await publish({ 'index.html': 'old' });
  write(out, { 'a/b': 'mine' });
  await expect(publish(files)).rejects.toThrow('which Proofbook did not write');
  expect(published()).toEqual({ 'index.html': 'old', 'a/b': 'mine' });
  await publish({ 'a/b': 'mine' });
  expect(readMarker(out).files).toEqual(['a/b']);
});

test('a failure in the last step leaves the old site whole', async () => {
  await publish({ 'index.html': 'old' });
  failRename('ENOSPC', (from) => from.includes('proofbook-next'));
  await expect(publish({ 'index.html': 'new' })).rejects.toThrow(UsageError);
  expect(published()).toEqual({ 'index.html': 'old' });
  expect(fs.readdirSync(root)).toEqual(['dist']);
});

test('a build killed between the two renames loses nothing', async () => {
  await publish({ 'index.html': 'old' });
  fs.renameSync(write(out, { CNAME: 'mine' }), join(root, '.dist.proofbook-previous'));
  write(join(root, `.dist.proofbook-next-${spawnSync(process.execPath, ['--version']).pid}`), { half: '' });
  await publish({ 'index.html': 'new' });
  expect(published()).toEqual({ 'index.html': 'new', CNAME: 'mine' });
  expect(fs.readdirSync(root)).toEqual(['dist']);
});
