import { posix } from 'node:path';

export function isExternal(url: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text).normalize();
  } catch {
    return text.normalize();
  }
}

export function splitUrl(url: string): { path: string; query: string; fragment: string } {
  const [, path = '', query = '', fragment = ''] = /^([^?#]*)(\?[^#]*)?(?:#(.*))?$/s.exec(url) ?? [];
  return { path: decode(path), query, fragment: decode(fragment) };
}

/** Resolves `path`, which is relative to `file`, to a book-relative path. */
export function siblingPath(file: string, path: string): string {
  return path === '' ? file : posix.join(posix.dirname(file), path);
}

/** The URL of a route such as `/chapters/café/` on a site whose base path is `base`. */
export function urlOf(base: string, route: string, fragment?: string): string {
  const path = route.slice(1).split('/').map(encodeURIComponent).join('/');
  return `${base}${path}${fragment ? `#${encodeURIComponent(fragment)}` : ''}`;
}

/** A URL, then perhaps a width or density. A URL may hold commas, but not start or end with one. */
const SRCSET_CANDIDATE = /([^\s,](?:\S*[^\s,])?)([^,]*)/g;

/** The attributes of an HTML element that name a file or a page. */
export function urlAttributes(tagName: string): string[] {
  if (/^(a|area|link|image)$/.test(tagName)) return ['href'];
  return tagName === 'object' ? ['data'] : ['src', 'srcset', 'poster'];
}

/** Replaces each URL in an attribute's value. Only `srcset` holds several. */
export function mapUrls(attribute: string, value: string, change: (url: string) => string): string {
  if (attribute !== 'srcset') return change(value);
  return value.replace(SRCSET_CANDIDATE, (_all, url: string, size: string) => change(url) + size);
}
