import { toXml } from 'xast-util-to-xml';
import { x } from 'xastscript';
import { urlOf } from '../book/urls.ts';
import type { Site } from './model.ts';

/** Until book.yaml names the `site`, the addresses are paths, which search engines do not accept. */
export function sitemap({ config, base }: Site, routes: string[]): string {
  const origin = config.site ? new URL(config.site).origin : '';
  const urls = routes.map((route) => x('url', x('loc', origin + urlOf(base, route))));
  const urlset = x('urlset', { xmlns: 'http://www.sitemaps.org/schemas/sitemap/0.9' }, urls);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${toXml(urlset)}\n`;
}
