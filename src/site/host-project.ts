import type { AstroConfig } from 'astro';
import { AstroError } from 'astro/errors';
import { ROUTES } from '../shared/routes.ts';
import type { HostPages } from './host-pages.ts';

/** If the host project has a page at one of these routes, that page replaces ours. */
export const REPLACEABLE_ROUTES = [ROUTES.home, '/404'];

/** Rejects URL conflicts, where Astro would pick one page and the book's links could lead to the wrong one. */
export function validateAstroConfig({ build }: AstroConfig, host: HostPages, routes: string[]): void {
  const errors = routes
    .filter((route) => !REPLACEABLE_ROUTES.includes(route) && host.fileAt(route))
    .map((route) => `pages/${host.fileAt(route)} and a page of the book both have the URL ${route}. Rename the file.`);
  if (build.format !== 'directory') {
    errors.push("The book's URLs end in a slash, so `build.format` must be 'directory', which is Astro's default.");
  }
  if (errors.length > 0) throw Object.assign(new AstroError(errors.join('\n')), { stack: '' });
}
