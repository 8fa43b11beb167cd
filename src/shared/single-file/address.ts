// The site's addresses, and what becomes of them in the file. A page is `book.html?page=/chapters/intro/#section`:
// with its route in the query, each page is a document of its own, and the fragment keeps its usual job.

/** The site's URLs are resolved as if it were hosted here. The name is reserved, and nothing is asked of it. */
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

/** What `url` means in the file at the route `from`, unless it leads out of the site. */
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

/** Whether a link is already right for the file. */
export function staysInFile(href: string): boolean {
  return href.startsWith('#') || href.startsWith(`?${PAGE}=`);
}
