import { openAsBlob, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeSample } from '../../../../book/sample-book.test-helper.ts';
import { writeProgressFile } from '../../../progress/file.ts';
import { senderOf } from './lms-path.ts';
import { readFiles } from './read-files.ts';

const bytes = (id) => Buffer.from(writeProgressFile('book', [{ type: 'learner', id, at: 1 }], 1));
const picked = (path, content) => ({ path, file: new Blob([content]) });
const good = (id) => picked(id, bytes(id));
const read = async (files) =>
  (await readFiles(files, 'book')).map(([, result]) => result.reason ?? result.records?.[0].id ?? 'table');

/** Changes the size that a ZIP states for each entry. */
function stating(zip, size) {
  const data = Buffer.from(zip);
  for (const [mark, offset] of [
    ['PK\x01\x02', 24],
    ['PK\x03\x04', 22],
  ]) {
    for (let at = 0; (at = data.indexOf(mark, at, 'latin1')) >= 0; at++) data.writeUInt32LE(size, at + offset);
  }
  return data;
}

test('each file of several batches gets its own bytes', async () => {
  const ids = Array.from({ length: 60 }, (_, n) => '李'.repeat(n + 1));
  expect(await read([picked('empty', ''), ...ids.map(good)])).toEqual(['fileForeign', ...ids]);
});

test('a file that is too large, or has gone, costs its batch nothing', async () => {
  const large = picked('large', new Uint8Array(20_000_001));
  expect(await read([good('a'), large, good('b')])).toEqual(['a', 'fileTooLarge', 'b']);

  const path = join(writeSample({ gone: '{}' }), 'gone');
  const gone = { path, file: await openAsBlob(path) };
  rmSync(path);
  expect(await read([good('a'), { ...gone, path: 'gone' }, good('b')])).toEqual(['a', 'fileUnreadable', 'b']);
  expect(await read([{ path: 'shut' }, good('b')])).toEqual(['fileUnreadable', 'b']);
});

test("an LMS's ZIP gives its progress files, drops the junk and names the rest", async () => {
  const zip = zipSync({
    'Zoë_3_assignsubmission_file/progress.json': bytes('a'),
    '__MACOSX/Zoë_3_assignsubmission_file/._progress.json': bytes('junk'),
    '.DS_Store': bytes('junk'),
    'Bo_4_assignsubmission_file\\work.zip': zipSync({ 'p.json': bytes('b') }),
    'Cy_5_assignsubmission_file_essay.pdf': bytes('unread'),
    'Cy_5_assignsubmission_file_names.csv': Buffer.from('Name\nCy'),
    'roster.csv': Buffer.from('Name\nCy'),
    'roster.xlsx': Buffer.from('PK'),
  });
  const files = [picked('all.ZIP', zip)];
  expect(await read(files)).toEqual(['a', 'b', 'fileForeign', 'fileForeign', 'table', 'fileWorkbook']);
  expect((await readFiles(files, 'book')).slice(0, 2).map(([path]) => senderOf(path).name)).toEqual(['Zoë', 'Bo']);
});

test('an archive past a limit, or one that lies, is refused', async () => {
  const many = (count) =>
    zipSync(Object.fromEntries(Array.from({ length: count }, (_, n) => [`${n}.json`, bytes('a')])));
  const locked = new ZipWriter(new Uint8ArrayWriter(), { password: 'p', zipCrypto: true, useWebWorkers: false });
  await locked.add('a.json', new Uint8ArrayReader(bytes('a')));
  const results = await read([
    { path: 'large.zip', file: { size: 200_000_001 } },
    picked('many.zip', many(5001)),
    picked('bomb.zip', stating(many(21), 20_000_000)),
    picked('liar.zip', stating(zipSync({ 'a.json': new Uint8Array(5_000_000) }), 100)),
    picked('cut.zip', many(2).subarray(0, 150)),
    picked('locked.zip', await locked.close()),
  ]);
  expect(results).toEqual(['zipTooLarge', 'zipTooMany', 'zipUnpacksTooLarge', 'zipDamaged', 'zipDamaged', 'zipLocked']);
});

test.each([
  ['a/Student One_3_assignsubmission_file/progress.json', 'moodle Student One 3'],
  ['Student_One_31_assignsubmission_file_a_1_2_b.json', 'moodle Student_One 31'],
  ['onestudent_LATE_123_456_progress.json', 'canvas onestudent 123'],
  ['_123_456_progress.json', 'canvas  123'],
  ['progress_2027_10_11_final.json', ''],
  ['progress_20271011_1030_a.json', ''],
  ['progress_12_20_2026_a.json', ''],
  ['week_1/progress.json', ''],
])('the sender of %s is "%s"', (path, sender) => {
  expect(
    Object.values(senderOf(path) ?? {})
      .slice(0, 3)
      .join(' '),
  ).toBe(sender);
});
