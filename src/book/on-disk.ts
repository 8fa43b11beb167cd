import { realpathSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { namesIn } from './layout.ts';

/**
 * Returns a book-relative path as it is stored on disk. Case must match, as on a web server. Unicode normalisation may
 * differ, because macOS stores accents as separate characters. `listed` caches folder listings between calls.
 */
export function onDisk(
  root: string,
  path: string,
  listed = new Map<string, Map<string, string>>(),
): string | undefined {
  const found: string[] = [];
  for (const name of path.normalize().split('/')) {
    if (name === '' || name === '.') continue;
    const folder = join(root, ...found);
    const names = listed.get(folder) ?? new Map(namesIn(folder).map((it) => [it.normalize(), it]));
    listed.set(folder, names);
    const entry = name === '..' ? name : names.get(name);
    if (entry === undefined) return undefined;
    found.push(entry);
  }
  return found.join('/');
}

/** `real` is a path whose symbolic links have been resolved. */
export function isOutsideBook(root: string, real: string): boolean {
  const fromRoot = relative(realpathSync.native(root), real);
  return isAbsolute(fromRoot) || fromRoot.split(sep)[0] === '..';
}
