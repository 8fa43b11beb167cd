// The paths that readers see in place of this machine's.
import { realpathSync } from 'node:fs';
import { parse, resolve } from 'node:path';

/** Each scratch folder ends in these names, so that a program's own work on its path agrees with what is shown. */
export const HOME_NAMES = ['home', 'reader'];
/** A listing's folder, as a pattern that fits every system. */
export const SHOWN_HOME = `(?:(?:/?[A-Z]:)?${pathPattern(`/${HOME_NAMES.join('/')}`)})`;
/** The book's own folder. */
export const SHOWN_BOOK = `/${HOME_NAMES.join('/')}/book`;

const SLASH = pathPattern('/');

/** A regular expression for a path, with either kind of slash, and with backslashes escaped or not. */
export function pathPattern(path: string): string {
  const names = path.split(/[\\/]/).map((name) => name.replace(/[$()*+.?[\]^{|}]/g, '\\$&'));
  return names.join('(?:/|\\\\{1,2})');
}

/** For a program's output: an absolute path stays absolute. */
export function scratchToShown(scratch: string): (text: string) => string {
  const pattern = new RegExp(`${pathPattern(scratch)}(?:${SLASH}\\d+)?(${SLASH})?`, 'g');
  const drive = parse(scratch).root.slice(0, -1);
  return (text) => text.replace(pattern, (_, slash = '/') => drive + slash);
}

/** For a compiler's messages, which name the listing's file as the page does. */
export function scratchToRelative(scratch: string): (text: string) => string {
  const folder = `(?:${SLASH}\\d+(?:${pathPattern(`/${HOME_NAMES.join('/')}`)})?)?`;
  const pattern = new RegExp(`(?:file:///?)?${pathPattern(scratch)}${folder}(${SLASH})?`, 'g');
  return (text) => text.replace(pattern, (_, slash?: string) => (slash ? '' : '.'));
}

/** For the output of a program that has been told where the book is. A path that `source` spells out is its own text. */
export function bookToShown(root: string, source: string): (text: string) => string {
  const roots = [realpathSync(root), resolve(root)].filter(
    (path) => path !== parse(path).root && !source.includes(path),
  );
  if (roots.length === 0) return (text) => text;
  const pattern = new RegExp(`(?<![\\w.-])(?:${roots.map(pathPattern).join('|')})(?![\\w-])`, 'g');
  return (text) => text.replace(pattern, SHOWN_BOOK);
}
