import { printProblems } from '../book/print-problem.ts';
import { serveInterpreter } from '../languages/rust/interpreter/index.ts';
import type { CheckedBook } from '../pipeline/check.ts';
import type { BackgroundIndex } from '../publish/search/background-index.ts';
import { Assets } from '../render/assets.ts';
import type { Site } from './model.ts';
import { assembleSite, type AssembledSite } from './pages.ts';
import { serveWorkspace } from './projects.ts';
import { emitRedirects } from './redirects.ts';
import { sitemap } from './sitemap.ts';

export interface PreparedSite extends AssembledSite {
  /** Every page but the 404 page. */
  routes: string[];
  assets: Assets;
}

/** Where the site will live, and the editions that will lie in it. */
export interface Placement {
  base: string;
  downloads?: Site['downloads'];
}

/** Everything that a site is made of, short of what Astro and Pagefind add. */
export async function prepareSite(
  { book, parsedExercises, verdicts, problems }: CheckedBook,
  { base, downloads = [] }: Placement,
  index?: BackgroundIndex,
): Promise<PreparedSite> {
  const assets = new Assets();
  const { site, bodies } = await assembleSite(parsedExercises, { book, verdicts, base, assets }, index);
  site.downloads = downloads;
  site.problems = printProblems(book.root, problems);
  const runsInBrowser =
    book.exercises.some(({ kind }) => kind === 'code') ||
    book.pages.some((page) => page.listings.some((it) => it.editable));
  if (runsInBrowser) site.interpreter = serveInterpreter(book, assets, base);
  site.workspaceUrl = serveWorkspace(book, parsedExercises, assets, base);
  emitRedirects(book, assets, base);
  const { routes } = book;
  assets.files.set('/sitemap.xml', { content: sitemap(site, routes) });
  return { site, bodies, routes, assets };
}
