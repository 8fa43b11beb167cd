import type { AstroConfig } from 'astro';
import { AstroError } from 'astro/errors';
import { ROUTES } from '../shared/routes.ts';
import type { HostPages } from './host-pages.ts';

/** The project's own page takes the place of these. */
export const REPLACEABLE = [ROUTES.home, '/404'];

/** Astro would let one of two pages at a URL win, and the book's links would lead to the wrong one. */
export function validateAstroConfig({ build }: AstroConfig, host: HostPages, routes: string[]): void {
  const faults = routes
    .filter((route) => !REPLACEABLE.includes(route) && host.fileAt(route))
    .map((route) => `pages/${host.fileAt(route)} and a page of the book both have the URL ${route}. Rename the file.`);
  if (build.format !== 'directory') {
    faults.push("The book's URLs end in a slash, so `build.format` must be 'directory', which is Astro's default.");
  }
  if (faults.length > 0) throw Object.assign(new AstroError(faults.join('\n')), { stack: '' });
}
