// Maps the site's URLs to URLs of the single file, such as `book.html?page=/chapters/intro/#section`. The route is in
// the query, so each page loads as a separate document and the fragment works as usual.

/** A dummy origin for resolving the site's URLs. `.invalid` is a reserved domain, and no request is sent to it. */
const ORIGIN = 'https://book.invalid';
const PAGE = 'page';

export interface Target {
  route: string;
  /** With its `?`, or empty. */
  search: string;
  /** With its `#`, or empty. */
  hash: string;
}

function encodeRoute(route: string): string {
  return route.split('/').map(encodeURIComponent).join('/');
}

export function siteUrl(base: string, route: string): string {
  return new URL(base + encodeRoute(route.slice(1)), ORIGIN).href;
}

/** Resolves `url` against the route `from`. Returns undefined if it points outside the site. */
export function targetOf(base: string, from: string, url: string): Target | undefined {
  try {
    const { origin, pathname, search, hash } = new URL(url, siteUrl(base, from));
    const root = new URL(base, ORIGIN).pathname;
    if (origin !== ORIGIN || !`${pathname}/`.startsWith(root)) return undefined;
    const path = decodeURIComponent(pathname.slice(root.length)).normalize();
    return { route: `/${path}`.replace(/\/index\.html$/, '/'), search, hash };
  } catch {
    return undefined;
  }
}

/** Hosts add a page's final slash, so links may lack it. */
export function pageRoute(route: string): string {
  return route.endsWith('/') ? route : `${route}/`;
}

export function pageAddress({ route, search, hash }: Target): string {
  return `?${PAGE}=${encodeRoute(pageRoute(route))}${search.replace('?', '&')}${hash}`;
}

export function routeInQuery(search: string): string {
  return pageRoute((new URLSearchParams(search).get(PAGE) ?? '').normalize());
}

/** Whether a link already works in the single file, and so needs no rewriting. */
export function staysInFile(href: string): boolean {
  return href.startsWith('#') || href.startsWith(`?${PAGE}=`);
}
