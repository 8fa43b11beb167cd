// The book's Python packages: the files that list them, and the virtual environment that holds them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, basename } from 'node:path';
import { type Problem, startOf, warning } from '../../book/problem.ts';
import { FileHashes } from '../../prove/file-hashes.ts';
import { digest } from '../../prove/job.ts';
import type { JobFile } from '../../prove/sandbox/sandbox.ts';

const LISTS =
  /^(requirements.*\.(txt|in)|requirements|constraints\.txt|pyproject\.toml|pylock\..*toml|(uv|poetry|pdm|Pipfile)\.lock|environment\.ya?ml|\.python-version)$/;
const DIST_INFO = /^(.+)-([^-]+)\.dist-info$/;
const ENVIRONMENTS = ['.venv', 'venv'];

export interface BookPackages {
  /** A hash of the files that list packages. Absent if there are none. */
  fingerprint?: string;
  /** The interpreter of the book's virtual environment. */
  python?: string;
  /** The version of each package in that environment, by `packageKey`. */
  installed: Map<string, string>;
  /** The `.dist-info` folder of each of those packages. */
  records: string[];
}

/** The form in which pip compares names. */
export const packageKey = (name: string): string => name.toLowerCase().replace(/[-_.]+/g, '-');

const namesIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder).sort() : []);

export function nameAndVersion(record: string): [name: string, version: string] {
  const [, name = '', version = ''] = DIST_INFO.exec(basename(record)) ?? [];
  return [name, version];
}

/** It runs no Python, so that a book with a full lock builds without any. */
export function readPackages(root: string): BookPackages {
  const hashes = new FileHashes(root);
  const lists = namesIn(root).filter((name) => LISTS.test(name));
  const fingerprint =
    lists.length > 0 ? digest(JSON.stringify(lists.map((name) => [name, hashes.of(name)]))) : undefined;
  const folder = ENVIRONMENTS.map((name) => join(root, name)).find((it) => existsSync(join(it, 'pyvenv.cfg')));
  if (!folder) return { fingerprint, installed: new Map(), records: [] };

  const isWindows = process.platform === 'win32';
  const libraries = isWindows ? ['Lib'] : namesIn(join(folder, 'lib')).map((version) => join('lib', version));
  const records = libraries
    .map((library) => join(folder, library, 'site-packages'))
    .flatMap((site) => namesIn(site).flatMap((entry) => (DIST_INFO.test(entry) ? join(site, entry) : [])));
  const installed = records.map(nameAndVersion).map(([name, version]) => [packageKey(name), version] as const);
  return {
    fingerprint,
    python: join(folder, isWindows ? 'Scripts/python.exe' : 'bin/python'),
    installed: new Map(installed),
    records,
  };
}

/** Warns where requirements.txt pins one version and the environment has another, since results would come from that one. */
export function checkPins(root: string, { installed }: BookPackages): Problem[] {
  const file = 'requirements.txt';
  if (installed.size === 0 || !existsSync(join(root, file))) return [];
  const plain = (version: string): string => version.replace(/\+.*/, '').replace(/(\.0)+$/, '');
  return readFileSync(join(root, file), 'utf8')
    .split('\n')
    .flatMap((line, index) => {
      const [, name = '', pinned] = /^\s*([\w.-]+)(?:\[.*\])?\s*==\s*([\w.+!]+)\s*(?:#|\\|$)/.exec(line) ?? [];
      const actual = installed.get(packageKey(name));
      if (!pinned || !actual || plain(actual) === plain(pinned)) return [];
      const message = `This asks for ${name} ${pinned}, but the virtual environment has ${actual}, and listings run with that.`;
      return warning(
        'package-version',
        { ...startOf(file), line: index + 1 },
        message,
        `Run \`pip install -r ${file}\` in it.`,
      );
    });
}

/** The top-level modules that `source` imports. */
export function importedModules(source: string): string[] {
  const statements = source.matchAll(
    /(?:^|[;:])[ \t]*(?:from[ \t]+(\w+)[\w.]*[ \t]+import\b|import[ \t]+([\w., \t]+))/gm,
  );
  const names = [...statements].flatMap(
    ([, from, list = '']) => from ?? list.split(',').flatMap((it) => /\w+/.exec(it)?.[0] ?? []),
  );
  return [...new Set(names)];
}

/** The text of the Python files among a job's inputs, since their imports are the job's too. */
export function inputModules(files: JobFile[] = []): string {
  return files.flatMap(({ name, path }) => (name.endsWith('.py') ? `\n${readFileSync(path, 'utf8')}` : [])).join('');
}
