import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { urlOf } from '../../../book/urls.ts';
import type { Assets } from '../../../render/assets.ts';
import { runtimeFolder, type Runtime } from '../../../shared/settings.ts';
import type { InstalledInterpreter } from './installed.ts';

const FOLDER = runtimeFolder('rust');

/** Adds the interpreter's files to the site, and returns their URLs. */
export function emitInterpreterFiles(installed: InstalledInterpreter, assets: Assets, base: string): Runtime {
  const info: Runtime = { files: {}, bytes: 0, version: installed.version };
  for (const [name, path] of Object.entries(installed.files)) {
    const { checksum, unpacked, packed } = measure(path);
    const route = `${FOLDER}/${checksum.toString(16)}-${unpacked}/${name}.gz`;
    assets.files.set(route, { path });
    info.files[name] = urlOf(base, route);
    info.bytes += packed;
  }
  assets.files.set(`${FOLDER}/NOTICE.txt`, { path: fileURLToPath(new URL('NOTICE.txt', import.meta.url)) });
  return info;
}

/**
 * Reads the last eight bytes of a gzip file: the checksum and size of its content. They give the file a content-based
 * URL.
 */
function measure(path: string): { checksum: number; unpacked: number; packed: number } {
  const file = openSync(path, 'r');
  try {
    const packed = fstatSync(file).size;
    const trailer = Buffer.alloc(8);
    readSync(file, trailer, { position: Math.max(0, packed - trailer.length) });
    return { checksum: trailer.readUInt32LE(0), unpacked: trailer.readUInt32LE(4), packed };
  } finally {
    closeSync(file);
  }
}
