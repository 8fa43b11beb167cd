import { posix } from 'node:path';
import { startOf } from '../book/problem.ts';
import { ROUTES } from '../shared/routes.ts';
import { whyUnread } from './mdbook/folder.ts';
import type { ImportContext } from './page/draft.ts';

/** Whether the new site has something of its own at this path. */
export function isOurs(path: string, { site }: ImportContext): boolean {
  const route = `/${path.replace(/(^|\/)index\.html$/, '$1')}`;
  const routes = [...Object.values(ROUTES), '/404.html', '/sitemap.xml'];
  return routes.includes(route) || [...site.pages.values()].some(({ place }) => place.route === route);
}

/** mdBook serves every file of `src` that is not Markdown. In `public/` they keep their URLs. */
export function copyStaticFiles(src: string, context: ImportContext): string[] {
  const { folder, settings, site, book } = context;
  // These matter when `src` is the whole folder.
  const skipped = ['book.toml', 'theme', 'target', 'node_modules', posix.join(settings.build['build-dir'], '.')];
  const markdown: string[] = [];
  for (const file of folder.list(src, skipped)) {
    const path = posix.relative(src, file).normalize();
    const standing = folder.standing(file);
    const leave = (message: string): void => folder.note('import-file', startOf(file), message, 'It is left out.');
    if (standing !== 'file') leave(whyUnread(file, standing));
    else if (/\.md$/i.test(file)) markdown.push(file);
    else if (isOurs(path, context) || site.pages.has(path)) leave(`The site has its own /${path}.`);
    else {
      site.files.add(path);
      book.copy(`public/${path}`, file);
    }
  }
  return markdown;
}
