import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Nodes } from 'mdast';
import { mapHtmlUrls } from '../markdown/html.ts';
import { isExternal, siblingPath, splitUrl } from '../urls.ts';
import type { ReadContext } from './context.ts';

/** The first release did not rewrite a partial's links, so those may already start with the site's base. */
export function removeBase(node: Nodes, base: string): void {
  const remove = (url: string): string => (url.startsWith(base) ? url.slice(base.length - 1) : url);
  if ('url' in node) node.url = remove(node.url);
  else if (node.type === 'html') node.value = mapHtmlUrls(node.value, remove);
}

/** Rewrites a URL that was written in `partial`, so that it names the same file when it is read from `page`. */
export function urlFromPage(url: string, partial: string, page: string, { root }: ReadContext): string {
  const { path } = splitUrl(url);
  if (isExternal(url) || path === '' || path.startsWith('/')) return url;
  const target = join(root, siblingPath(partial, path));
  // What names no file may be the URL of a page, relative to the page's own.
  if (!['', '.md', '.mdx'].some((extension) => existsSync(target + extension))) return url;
  const [from = '', to = ''] = [page, partial].map((file) => join(root, posix.dirname(file)).replaceAll('\\', '/'));
  const folder = posix.relative(from, to).split('/').map(encodeURIComponent).join('/');
  return folder === '' ? url : `${folder}/${url}`;
}
