// Counts the code that reaches a page without going to a toolchain.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { countForeignCode } from '../assemble/foreign-code.ts';
import type { Book } from '../book/book.ts';
import type { Listing } from '../book/listings/listing.ts';
import { findForeignMarkup } from '../book/markdown/html-code.ts';
import { walk } from '../book/markdown/walk.ts';
import type { Page } from '../book/page/page.ts';
import { ROUTES } from '../shared/routes.ts';
import type { RenderedSite } from '../site/source.ts';

/** The number of code blocks that components and plugins add, by the file of the page or of the configuration. */
export type AddedCode = Map<string, number>;

/** What is known without rendering: fences that claim nothing, and `<pre>` in raw HTML. */
export function countWrittenCode({ pages }: Book, listings: Listing[]): number {
  return pages.reduce((sum, page) => sum + countRawCode(page), listings.filter((it) => it.isUnchecked).length);
}

function countRawCode({ tree }: Page): number {
  let html = '';
  walk(tree, (node) => void (node.type === 'html' && (html += node.value)));
  return findForeignMarkup(html).blocks.length;
}

/** Of the built pages in `outDir`, it reads only those with components. `layoutFile` stands for the layout's. */
export function findAddedCode(book: Book, rendered: RenderedSite, outDir: string, layoutFile: string): AddedCode {
  const built = (route: string): string => {
    const path = join(outDir, route, 'index.html');
    return existsSync(path) ? readFileSync(path, 'utf8') : '';
  };
  const added: AddedCode = new Map();
  for (const page of book.pages) {
    const body = rendered.bodies.get(page.route);
    const marked = countForeignCode(body?.mdx ? built(page.route) : (body?.html ?? ''), 'page');
    const count = marked && marked - countRawCode(page);
    if (count > 0) added.set(page.file, count);
  }
  const inLayout = rendered.site.overrides.length > 0 ? countForeignCode(built(ROUTES.home), 'layout') : 0;
  return inLayout > 0 ? added.set(layoutFile, inLayout) : added;
}

export function describeAddedCode(added: AddedCode): string | undefined {
  const places = [...added].map(([file, count]) => `${count} in ${file}`);
  if (places.length === 0) return undefined;
  return `Code blocks from components or plugins are marked unchecked: ${places.join(', ')}.`;
}
