import { join } from 'node:path';
import { namesIn } from './layout.ts';

/**
 * The spelling on disk of a book-relative path. Case must match, as it must on a web server, but accents may be composed
 * or not: macOS stores them apart from their letters. `listed` remembers folders between calls.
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
