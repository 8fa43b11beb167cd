import { existsSync, readFileSync } from 'node:fs';
import { crc32, gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readSample } from '../../../book/sample-book.test-helper.ts';
import { proveListings } from '../../../prove/prove-listings.ts';
import { Assets } from '../../../render/assets.ts';
import { findInterpreter } from './index.ts';

const CHAPTER = { 'chapters/a.md': '# A' };

test('a book can turn the interpreter off', () => {
  const { book } = readSample({ ...CHAPTER, 'book.yaml': 'rust: {interpreter: false}' });
  expect(findInterpreter(book)).toBeUndefined();
});

test('files are served under their content’s checksum and size, with the licence', async () => {
  const assets = new Assets();
  const { files } = await findInterpreter(readSample(CHAPTER).book)!.emitFiles(assets, '/course/');
  const [name, url] = Object.entries(files).find(([name]) => name.startsWith('libadler'))!;
  const content = gunzipSync(readFileSync(assets.files.get(url.slice('/course'.length)).path));
  expect(url).toBe(`/course/_assets/rust/${crc32(content).toString(16)}-${content.length}/${name}.gz`);
  expect(existsSync(assets.files.get('/_assets/rust/NOTICE.txt').path)).toBe(true);
});

test('a job is run once, and then read from the lock', async () => {
  const { book } = readSample(CHAPTER);
  const job = findInterpreter(book)!.jobFor({
    code: 'const A: u8 = 1;',
    tests: '#[test] fn one() { assert!(A == 1) }',
    edition: '2024',
  });
  const located = { at: { file: 'chapters/a.md', line: 1, column: 1 }, job };
  const input = { ...book, listings: [], jobs: [located] };
  for (const stats of [{ proved: 1 }, { recorded: 1 }]) {
    const proof = await proveListings(input);
    expect(proof).toMatchObject({ stats, problems: [] });
    expect(proof.verdicts.get(located)).toMatchObject({
      outcome: 'ran',
      compiler: 'miri 1.78',
      stdout: 'test one ... ok\n',
    });
  }
});
