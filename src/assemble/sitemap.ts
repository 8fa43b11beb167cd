import { escapeHtml } from '../book/markdown/html.ts';
import { urlOf } from '../book/urls.ts';
import type { Site } from './model.ts';

/** Until book.yaml names the `site`, the addresses are paths, which search engines do not accept. */
export function sitemap({ config, base }: Site, routes: string[]): string {
  const origin = config.site ? new URL(config.site).origin : '';
  const urls = routes.map((route) => `  <url><loc>${escapeHtml(origin + urlOf(base, route))}</loc></url>\n`);
  return `<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${urls.join('')}</urlset>\n`;
}
