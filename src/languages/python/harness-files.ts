import { readdirSync, readFileSync } from 'node:fs';
import { HARNESS_PACKAGE } from './shared/pyodide.ts';

/** Raise this when a change to harness/ can change a result. Pyodide's records are then made again. */
export const HARNESS_VERSION = 1;

/** The text of each file in harness/, by its path from a folder on Python's `sys.path`. */
export function harnessFiles(): Record<string, string> {
  const folder = new URL('harness/', import.meta.url);
  const names = readdirSync(folder).filter((name) => name.endsWith('.py'));
  return Object.fromEntries(
    names.sort().map((name) => [`${HARNESS_PACKAGE}/${name}`, readFileSync(new URL(name, folder), 'utf8')]),
  );
}
