// Sorts what the instructor gives into progress files, possible rosters and the rest.
import pLimit from 'p-limit';
import { MAX_FILE_MEGABYTES, parseProgressFile, type FileError, type ProgressFile } from '../../../progress/file.ts';
import { LIMITS, listArchive, newAllowance, type Allowance, type ArchiveEntry, type ArchiveError } from './archive.ts';
import { isJunk, senderOf } from './lms-path.ts';

const BATCH_FILES = 25;
/** Enough to parse one batch, or one entry of an archive, while the next ones are read. */
const AT_ONCE = 3;
const MAX_DEPTH = 3;
const MAX_BYTES = MAX_FILE_MEGABYTES * 1e6;
const TOO_LARGE: FileError = { reason: 'fileTooLarge', values: { limit: MAX_FILE_MEGABYTES } };

const ZIP = /\.zip$/i;
const TABLE = /\.(csv|tsv|txt)$/i;
const WORKBOOK = /\.(xlsx?|ods|numbers)$/i;
/** The entries of an archive that are worth unpacking. */
const READABLE = /(\.(json|txt|csv|tsv|zip)|(^|\/)[^./]*)$/i;

export interface PickedFile {
  /** With slashes. */
  path: string;
  /** Absent if the browser could not open it. */
  file?: Blob;
}

export type Refusal =
  | FileError
  | ArchiveError
  | { reason: 'fileWorkbook' | 'fileNoRoster' | 'rosterQuote' | 'zipTooDeep'; values?: Record<string, number> };
type Bytes = Uint8Array<ArrayBuffer>;
export type FileResult = [path: string, ProgressFile | { table: Bytes } | Refusal];

export async function readFiles(picked: PickedFile[], book: string): Promise<FileResult[]> {
  const files = picked.filter(({ path }) => !isJunk(path));
  const loose = files.filter(({ path }) => !ZIP.test(path));
  const batches = Map.groupBy(loose, (_, index) => Math.floor(index / BATCH_FILES)).values();
  const results = await pLimit(AT_ONCE).map(batches, (batch) => readBatch(batch, book));
  for (const { path, file } of files.filter((it) => ZIP.test(it.path))) {
    const tooLarge: Refusal = { reason: 'zipTooLarge', values: { limit: LIMITS.megabytes } };
    const bytes = file && file.size > LIMITS.megabytes * 1e6 ? tooLarge : await bytesOf(file);
    results.push('reason' in bytes ? [[path, bytes]] : await readArchive(path, bytes, book, newAllowance()));
  }
  return results.flat();
}

async function bytesOf(file: Blob | undefined): Promise<Bytes | Refusal> {
  const buffer = await file?.arrayBuffer().catch(() => undefined);
  return buffer ? new Uint8Array(buffer) : { reason: 'fileUnreadable' };
}

/**
 * Reading the files as one blob takes about half the time. If that fails, each file is read separately to get its own
 * error.
 */
async function readBatch(batch: PickedFile[], book: string): Promise<FileResult[]> {
  const files = batch.flatMap(({ file }) => file ?? []);
  const size = files.reduce((sum, file) => sum + file.size, 0);
  const all = size > MAX_BYTES || files.length < batch.length ? undefined : await bytesOf(new Blob(files));
  const isWhole = all instanceof Uint8Array && all.length === size;
  let end = 0;
  const results: FileResult[] = [];
  for (const { path, file } of batch) {
    const own = file?.size ?? 0;
    if (isWhole) results.push(classify(path, all.subarray(end, (end += own)), book));
    else results.push(classify(path, own > MAX_BYTES ? TOO_LARGE : await bytesOf(file), book));
  }
  return results;
}

/** A learner may have zipped their own file, and the download may be zipped with a roster. */
async function readArchive(
  path: string,
  bytes: Bytes,
  book: string,
  allowance: Allowance,
  depth = 1,
): Promise<FileResult[]> {
  const willRead = (it: ArchiveEntry): boolean => !isJunk(it.path) && READABLE.test(it.path) && it.size <= MAX_BYTES;
  const entries = await listArchive(bytes, allowance, willRead);
  if ('reason' in entries) return [[path, entries]];
  const kept = entries.filter((it) => !isJunk(it.path));
  if (kept.length === 0) return [[path, { reason: 'fileForeign' }]];
  const results = await pLimit(AT_ONCE).map(kept, async (entry): Promise<FileResult[]> => {
    const inner = `${path}/${entry.path}`;
    if (!willRead(entry)) return [classify(inner, READABLE.test(inner) ? TOO_LARGE : new Uint8Array(), book)];
    const content = await entry.read();
    if ('reason' in content || !ZIP.test(inner)) return [classify(inner, content, book)];
    if (depth === MAX_DEPTH) return [[inner, { reason: 'zipTooDeep', values: { limit: MAX_DEPTH } }]];
    return readArchive(inner, content, book, allowance, depth + 1);
  });
  return results.flat();
}

function classify(path: string, bytes: Bytes | Refusal, book: string): FileResult {
  if ('reason' in bytes) return [path, bytes];
  const result = parseProgressFile(bytes, book);
  // What a learner handed in is never the class's roster.
  if (!('reason' in result) || result.reason !== 'fileForeign' || senderOf(path)) return [path, result];
  if (WORKBOOK.test(path)) return [path, { reason: 'fileWorkbook' }];
  return [path, TABLE.test(path) ? { table: bytes.slice() } : result];
}
