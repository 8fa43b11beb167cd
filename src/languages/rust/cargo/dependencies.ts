// Reads the book's Cargo.toml without cargo, since job keys must be computed even when Rust is not installed.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse, TomlError } from 'smol-toml';
import { error, type Problem, startOf } from '../../../book/problem.ts';
import { digest } from '../../../prove/job.ts';

type Table = Record<string, unknown>;

export interface Dependencies {
  /** The tables of Cargo.toml that name dependencies, with absolute paths. */
  tables: Table;
  /** A hash of everything in the dependencies that can affect the program `source`. */
  fingerprint: (source: string) => string;
}

const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const tableAt = (table: Table, key: string): Table => (isTable(table[key]) ? table[key] : {});
const textOf = (path: string): string => readFileSync(path, 'latin1').replaceAll('\r\n', '\n');
const manifestIn = (folder: string): Table => parse(readFileSync(join(folder, 'Cargo.toml'), 'utf8'));

/** Replaces each `workspace = true` with what the same manifest's workspace says. */
function inherit(table: Table, shared: Table): Table {
  const entries = Object.entries(table).map(([name, value]) => {
    if (!isTable(value)) return [name, value];
    const { workspace, ...own } = value;
    if (workspace !== true) return [name, inherit(value, shared)];
    const base = typeof shared[name] === 'string' ? { version: shared[name] } : tableAt(shared, name);
    return [name, { ...base, ...own, features: [base.features ?? [], own.features ?? []].flat() }];
  });
  return Object.fromEntries(entries);
}

function dependencyTables(manifest: Table, shared: Table, extraKeys: string[] = []): Table {
  const keys = ['dependencies', 'target', 'patch', ...extraKeys].filter((key) => key in manifest);
  return inherit(Object.fromEntries(keys.map((key) => [key, manifest[key]])), shared);
}

/** Makes every `path` absolute, in place, and returns the dependencies that have one. */
function resolvePaths(table: Table, folder: string): { name: string; path: string }[] {
  return Object.entries(table).flatMap(([name, value]) => {
    if (!isTable(value)) return [];
    if (typeof value.path !== 'string') return resolvePaths(value, folder);
    const path = resolve(folder, value.path);
    value.path = path;
    return [{ name, path }];
  });
}

/** Hidden and generated files. They are not hashed, since they differ between checkouts. */
const IS_DERIVED = /^(\..*|target|node_modules|Cargo\.lock|proofbook\.lock)$/;

function hashFolder(folder: string): string {
  const hashes = readdirSync(folder)
    .filter((name) => !IS_DERIVED.test(name))
    .sort()
    .map((name) => [name, join(folder, name)] as const)
    .map(([name, path]) => [name, statSync(path).isDirectory() ? hashFolder(path) : digest(textOf(path))]);
  return digest(JSON.stringify(hashes.filter(([, hash]) => hash !== digest('[]'))));
}

/** Hashes a crate and, recursively, its path dependencies. */
function hashCrate(folder: string, seen = new Set<string>()): string {
  if (seen.has(folder)) return '';
  seen.add(folder);
  const inner = resolvePaths(dependencyTables(manifestIn(folder), {}, ['build-dependencies']), folder);
  return hashFolder(folder) + inner.map(({ path }) => hashCrate(path, seen)).join('');
}

function mentions(source: string, crate: string): boolean {
  return source.includes(crate) && source.split(/\W+/).includes(crate);
}

function dependenciesOf(root: string, manifest: Table): Dependencies | undefined {
  if (Object.keys({ ...tableAt(manifest, 'dependencies'), ...tableAt(manifest, 'target') }).length === 0) {
    return undefined;
  }
  const shared = tableAt(tableAt(manifest, 'workspace'), 'dependencies');
  const tables = dependencyTables(manifest, shared);
  const cargoLock = join(root, 'Cargo.lock');
  const declared = JSON.stringify([tables, shared]) + (existsSync(cargoLock) ? textOf(cargoLock) : '');
  const local = [...resolvePaths(tables, root), ...resolvePaths(shared, root)].map(({ name, path }) => ({
    names: [name.replaceAll('-', '_'), tableAt(manifestIn(path), 'lib').name].filter((n) => typeof n === 'string'),
    hash: hashCrate(path),
  }));
  // A program can use a patched or workspace crate indirectly, without naming it.
  const isIndirect = 'patch' in manifest || 'workspace' in manifest;
  const fingerprint = (source: string): string => {
    const usesLocalCrate = isIndirect || local.some(({ names }) => names.some((name) => mentions(source, name)));
    return digest(declared + (usesLocalCrate ? local.map(({ hash }) => hash).join() : ''));
  };
  return { tables, fingerprint };
}

export function readDependencies(root: string): { dependencies?: Dependencies; problems: Problem[] } {
  if (!existsSync(join(root, 'Cargo.toml'))) return { problems: [] };
  let manifest: Table | undefined;
  try {
    manifest = manifestIn(root);
    return { dependencies: dependenciesOf(root, manifest), problems: [] };
  } catch (thrown) {
    const isOwnSyntax = thrown instanceof TomlError && !manifest;
    const at = isOwnSyntax ? { file: 'Cargo.toml', line: thrown.line, column: thrown.column } : startOf('Cargo.toml');
    const [message, hint] = manifest
      ? ['A path dependency cannot be read.', 'Each `path` must lead to a folder with a valid Cargo.toml.']
      : ['Cargo.toml cannot be read.', 'Mend its syntax.'];
    return { problems: [error('bad-cargo-manifest', at, message, hint, (thrown as Error).message)] };
  }
}
