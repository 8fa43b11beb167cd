// Reads and writes the exported progress file. Nothing here needs the DOM.
import { mergeRecords } from './merge.ts';
import { isRecord, VERSION, type ProgressRecord } from './record.ts';

const FORMAT = 'proofbook-progress';

/** More than a browser's storage can hold, so that no real export is rejected. */
export const MAX_FILE_MEGABYTES = 20;

export interface ProgressFile {
  format: typeof FORMAT;
  version: typeof VERSION;
  book: string;
  exportedAt: number;
  records: ProgressRecord[];
}

/** `reason` is the key of an interface string, and `values` fill its placeholders. */
export interface FileError {
  reason: 'fileTooLarge' | 'fileUnreadable' | 'fileForeign' | 'fileNewer' | 'fileOtherBook' | 'fileDamaged';
  values?: Record<string, string | number>;
}

/** Writes one record per line, so that files are easy to read and to compare. */
export function writeProgressFile(book: string, records: ProgressRecord[], exportedAt: number): string {
  const head = JSON.stringify({ format: FORMAT, version: VERSION, book, exportedAt }).slice(0, -1);
  const lines = mergeRecords(records).map((record) => JSON.stringify(record));
  return `${head},"records":[\n${lines.join(',\n')}\n]}\n`;
}

export async function readProgressFile(file: Blob, book: string): Promise<ProgressFile | FileError> {
  if (file.size > MAX_FILE_MEGABYTES * 1e6) return { reason: 'fileTooLarge', values: { limit: MAX_FILE_MEGABYTES } };
  const buffer = await file.arrayBuffer().catch(() => undefined);
  return buffer ? parseProgressFile(new Uint8Array(buffer), book) : { reason: 'fileUnreadable' };
}

/** One invalid record rejects the whole file. */
export function parseProgressFile(bytes: Uint8Array, book: string): ProgressFile | FileError {
  const encoding = encodingOf(bytes);
  let data: Record<string, unknown>;
  try {
    data = Object(JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes))) as typeof data;
  } catch {
    const start = new TextDecoder(encoding).decode(bytes.subarray(0, 200));
    return { reason: start.includes(`"${FORMAT}"`) ? 'fileDamaged' : 'fileForeign' };
  }
  const { format, version, exportedAt, records } = data;
  if (format !== FORMAT) return { reason: 'fileForeign' };
  if (typeof version === 'number' && version > VERSION) return { reason: 'fileNewer', values: { version } };
  if (version !== VERSION || typeof data.book !== 'string') return { reason: 'fileDamaged' };
  if (data.book !== book) return { reason: 'fileOtherBook', values: { book: data.book.slice(0, 80) } };
  const isComplete =
    Array.isArray(records) && records.every(isRecord) && records.some(({ type }) => type === 'learner');
  if (!isComplete || typeof exportedAt !== 'number') return { reason: 'fileDamaged' };
  return { format, version, book, exportedAt, records };
}

/** Some Windows tools save text as UTF-16. Detects that by the byte-order mark or the first character's zero byte. */
export function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return 'utf-16be';
  return first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
}
