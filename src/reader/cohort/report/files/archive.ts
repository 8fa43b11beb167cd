// This entry of zip.js uses the browser's own decompression, and fetches no worker.
import { ERR_ENCRYPTED, Uint8ArrayReader, ZipReader, type FileEntry } from '@zip.js/zip.js/lib/zip-core-custom.js';

export const LIMITS = { megabytes: 200, entries: 5000, unpackedMegabytes: 400 };

export interface ArchiveError {
  reason: 'zipTooLarge' | 'zipTooMany' | 'zipUnpacksTooLarge' | 'zipDamaged' | 'zipLocked';
  values?: { limit: number };
}

export interface ArchiveEntry {
  path: string;
  size: number;
  read(): Promise<Uint8Array<ArrayBuffer> | ArchiveError>;
}

/** What an archive may still hold. The archives inside it share this. */
export interface Allowance {
  entries: number;
  bytes: number;
}

export function newAllowance(): Allowance {
  return { entries: LIMITS.entries, bytes: LIMITS.unpackedMegabytes * 1e6 };
}

/** Checks the limits before it unpacks anything. Only entries that `willRead` accepts count towards the size. */
export async function listArchive(
  bytes: Uint8Array<ArrayBuffer>,
  allowance: Allowance,
  willRead: (entry: ArchiveEntry) => boolean,
): Promise<ArchiveEntry[] | ArchiveError> {
  // Nothing is written to disk, so no name is unsafe.
  const options = { useWebWorkers: false, checkCrc32: true, filenameValidation: 'tolerant' } as const;
  const entries: ArchiveEntry[] = [];
  try {
    for await (const entry of new ZipReader(new Uint8ArrayReader(bytes), options).getEntriesGenerator()) {
      if (--allowance.entries < 0) return { reason: 'zipTooMany', values: { limit: LIMITS.entries } };
      if (entry.directory) continue;
      const listed = {
        path: entry.filename.replaceAll('\\', '/'),
        size: entry.uncompressedSize,
        read: () => unpack(entry),
      };
      entries.push(listed);
      if (willRead(listed)) allowance.bytes -= listed.size;
      if (allowance.bytes < 0) return { reason: 'zipUnpacksTooLarge', values: { limit: LIMITS.unpackedMegabytes } };
    }
  } catch {
    return { reason: 'zipDamaged' };
  }
  return entries;
}

async function unpack(entry: FileEntry): Promise<Uint8Array<ArrayBuffer> | ArchiveError> {
  const bytes = new Uint8Array(entry.uncompressedSize);
  let end = 0;
  // `set` throws past the end, which stops an entry that is larger than it says.
  const write = (chunk: Uint8Array): void => {
    bytes.set(chunk, end);
    end += chunk.length;
  };
  try {
    await entry.getData(new WritableStream({ write }));
    return bytes;
  } catch (cause) {
    return { reason: (cause as Error).message === ERR_ENCRYPTED ? 'zipLocked' : 'zipDamaged' };
  }
}
