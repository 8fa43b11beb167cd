import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const PAGE = /\.(astro|mdx?|markdown|html|[jt]s)$/;

/** The host Astro project's own pages, as opposed to the book's. */
export class HostPages {
  /** By route, as Astro's file names spell it: `/about/`, `/blog/[slug]/`. */
  readonly #files = new Map<string, string>();

  constructor(pagesDir: string) {
    for (const file of filesIn(pagesDir).filter((it) => PAGE.test(it) && !/(^|\/)[_.]/.test(it))) {
      this.#files.set(`/${file.replace(PAGE, '')}/`.replace(/\/index\/$/, '/').normalize(), file);
    }
  }

  /** The file that makes exactly this route. */
  fileAt(route: string): string | undefined {
    return this.#files.get(route.replace(/\/?$/, '/'));
  }

  /** Whether a page matches the route. Only Astro knows a dynamic route's parameters, so any value matches. */
  serves = (route: string): boolean => [...this.#files.keys()].some((known) => patternOf(known).test(route));
}

function patternOf(route: string): RegExp {
  const source = route.replace(/\/\[\.\.\.\w+\]|\[[\w.]+\]|[^\w/]/g, (part) => {
    if (part.startsWith('/')) return '(/.+)?';
    return part.length > 1 ? '[^/]+' : `\\${part}`;
  });
  return new RegExp(`^${source}$`);
}

export function filesIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => statSync(join(folder, file), { throwIfNoEntry: false })?.isFile())
    .map((file) => file.replaceAll('\\', '/'));
}
