// Finds an optional runtime's package, and adds its files to a site in the form that reader/runtime-store.ts loads.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { CONFIG_FILE } from '../book/config.ts';
import { urlOf } from '../book/urls.ts';
import type { Assets } from '../render/assets.ts';
import { runtimeFolder, type Runtime } from '../shared/settings.ts';

/** The folder of exactly this version of a package, resolved first from the book's folder and then from Proofbook's. */
export function findPackage({ name, version }: { name: string; version: string }, root: string): string | undefined {
  for (const importer of [join(root, CONFIG_FILE), import.meta.url]) {
    try {
      const manifest = createRequire(importer).resolve(`${name}/package.json`);
      if ((JSON.parse(readFileSync(manifest, 'utf8')) as { version?: string }).version === version)
        return dirname(manifest);
    } catch {
      // It is not installed there.
    }
  }
  return undefined;
}

type Gzipped = { path: string } | { content: Uint8Array };

export interface RuntimeSource {
  language: string;
  version: string;
  /** By the name that each has once it is unpacked. */
  files: Record<string, Gzipped>;
  /** The path of its licence notice. */
  notice: string;
}

export function emitRuntime(
  { language, version, files, notice }: RuntimeSource,
  assets: Assets,
  base: string,
): Runtime {
  const folder = runtimeFolder(language);
  const runtime: Runtime = { files: {}, bytes: 0, version };
  for (const [name, file] of Object.entries(files)) {
    const { trailer, bytes } = readTrailer(file);
    const route = `${folder}/${trailer.readUInt32LE(0).toString(16)}-${trailer.readUInt32LE(4)}/${name}.gz`;
    assets.files.set(route, file);
    runtime.files[name] = urlOf(base, route);
    runtime.bytes += bytes;
  }
  assets.files.set(`${folder}/NOTICE.txt`, { path: notice });
  return runtime;
}

/** The last eight bytes of a gzip file are the checksum and size of its content. They give it a content-based URL. */
function readTrailer(file: Gzipped): { trailer: Buffer; bytes: number } {
  if ('content' in file) return { trailer: Buffer.from(file.content.subarray(-8)), bytes: file.content.length };
  const descriptor = openSync(file.path, 'r');
  try {
    const [bytes, trailer] = [fstatSync(descriptor).size, Buffer.alloc(8)];
    readSync(descriptor, trailer, { position: Math.max(0, bytes - trailer.length) });
    return { trailer, bytes };
  } finally {
    closeSync(descriptor);
  }
}
