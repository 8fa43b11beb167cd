import pLimit from 'p-limit';
import {
  MAX_FILE_MEGABYTES,
  parseProgressFile,
  readProgressFile,
  type ProgressFile,
  type FileError,
} from '../../progress/file.ts';

const BATCH_FILES = 25;
/** Enough to parse one batch while the next ones are read. */
const BATCHES_AT_ONCE = 3;

type FileResult = [File, ProgressFile | FileError];

export async function readFiles(files: File[], book: string): Promise<FileResult[]> {
  const batches = Map.groupBy(files, (_, index) => Math.floor(index / BATCH_FILES)).values();
  return (await pLimit(BATCHES_AT_ONCE).map(batches, (batch) => readBatch(batch, book))).flat();
}

/**
 * Reading the files as one blob takes about half the time. If that fails, each file is read separately to get its own
 * error.
 */
async function readBatch(files: File[], book: string): Promise<FileResult[]> {
  const size = files.reduce((sum, file) => sum + file.size, 0);
  const buffer =
    size > MAX_FILE_MEGABYTES * 1e6 ? undefined : await new Blob(files).arrayBuffer().catch(() => undefined);
  if (buffer?.byteLength !== size) {
    return Promise.all(files.map(async (file): Promise<FileResult> => [file, await readProgressFile(file, book)]));
  }
  let end = 0;
  return files.map((file) => {
    end += file.size;
    return [file, parseProgressFile(new Uint8Array(buffer, end - file.size, file.size), book)];
  });
}
