import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import writeFileAtomic from 'write-file-atomic';

export const CACHE_FOLDER = '.proofbook';

/**
 * Caches the results of a slow, pure function between builds. A missing or damaged cache file is ignored, and so is one
 * from a different copy of Proofbook, so the cache affects only the build time.
 */
export class DiskCache {
  readonly #path: string;
  readonly #stored: Map<string, string>;
  readonly #used = new Map<string, string>();
  #dirty = false;

  /** Opens the cache `name` of the book in `root`. */
  constructor(root: string, name: string) {
    this.#path = join(root, CACHE_FOLDER, name);
    this.#stored = readEntries(this.#path);
  }

  /** Returns JSON text, so that each caller parses its own copy and may change it. */
  get(key: string): string | undefined {
    const json = this.#used.get(key) ?? this.#stored.get(key);
    if (json !== undefined) this.#used.set(key, json);
    return json;
  }

  set(key: string, json: string): void {
    this.#used.set(key, json);
    this.#dirty = true;
  }

  /** Writes the entries that this run has used, and drops the others. */
  save(): void {
    this.#stored.clear();
    if (!this.#dirty) return;
    this.#dirty = false;
    const body = Buffer.from([...this.#used].map(([key, json]) => key + json).join('\n'));
    try {
      mkdirSync(dirname(this.#path), { recursive: true });
      writeFileSync(join(dirname(this.#path), '.gitignore'), '*\n');
      const file = Buffer.concat([Buffer.from(`${checksum(body)}\n`), body]);
      writeFileAtomic.sync(this.#path, file, { fsync: false });
    } catch {
      // A book in a read-only folder still builds.
    }
  }
}

function readEntries(path: string): Map<string, string> {
  try {
    const file = readFileSync(path);
    const lineEnd = file.indexOf('\n');
    const body = file.subarray(lineEnd + 1);
    if (file.toString('latin1', 0, lineEnd) !== checksum(body)) return new Map();
    const lines = body.toString().split('\n');
    return new Map(lines.map((line) => [line.slice(0, KEY_LENGTH), line.slice(KEY_LENGTH)]));
  } catch {
    return new Map();
  }
}

const KEY_LENGTH = 43;

export function keyOf(...inputs: (string | boolean)[]): string {
  return createHash('sha256').update(JSON.stringify(inputs)).digest('base64url');
}

let codeVersion: string | undefined;

/**
 * Hashes the content together with the change times of Proofbook's files, so editing or reinstalling Proofbook
 * invalidates the cache.
 */
function checksum(body: Buffer): string {
  codeVersion ??= (() => {
    const source = fileURLToPath(new URL('..', import.meta.url));
    // When Proofbook is installed as a package, its dependencies may be outside its own folder.
    const modules = dirname(dirname(createRequire(import.meta.url).resolve('yaml/package.json')));
    const files = ['../package.json', modules, ...readdirSync(source, { recursive: true, encoding: 'utf8' })];
    return files.map((file) => statSync(resolve(source, file), { throwIfNoEntry: false })?.ctimeMs).join();
  })();
  return createHash('sha256').update(codeVersion).update(body).digest('hex');
}
