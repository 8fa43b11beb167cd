import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import writeFileAtomic from 'write-file-atomic';

export const CACHE_FOLDER = '.proofbook';

/**
 * Remembers the results of a slow, pure function from one build to the next. Its file may be deleted or damaged at any
 * time, and one that other code wrote is ignored, so it changes how long a build takes and nothing else.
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

  /** A result as JSON, so that every caller parses a copy of its own. */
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

/** Ties a file to its own content and to this copy of Proofbook, down to an edited source file or a reinstall. */
function checksum(body: Buffer): string {
  codeVersion ??= (() => {
    const source = fileURLToPath(new URL('..', import.meta.url));
    // An installed copy's dependencies may lie beside it rather than within it.
    const modules = dirname(dirname(createRequire(import.meta.url).resolve('yaml/package.json')));
    const files = ['../package.json', modules, ...readdirSync(source, { recursive: true, encoding: 'utf8' })];
    return files.map((file) => statSync(resolve(source, file), { throwIfNoEntry: false })?.ctimeMs).join();
  })();
  return createHash('sha256').update(codeVersion).update(body).digest('hex');
}
