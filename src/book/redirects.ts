import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CONFIG_FILE } from './config.ts';
import { configFileOf } from './layout.ts';
import type { LinkResolver, Destination } from './link-resolver.ts';
import type { ReadContext } from './page/context.ts';
import { error, startOf } from './problem.ts';
import { readTextFile } from './text-file.ts';
import { splitUrl } from './urls.ts';
import { parseYaml } from './yaml.ts';

export type RedirectTarget = { route: string; fragment: string } | { url: string };

/** Keyed by the route of the redirect page, then by the old URL's fragment. The empty fragment is the default. */
export type Redirects = Map<string, Map<string, RedirectTarget>>;

/** The file that a web server serves for an old URL, or `undefined` if the URL is not a plain path. */
export function redirectFileOf(url: string): string | undefined {
  const { path, query } = splitUrl(url);
  const names = path.split('/').filter(Boolean);
  if (query || names.some((name) => /^\.\.?$|[\\:*?"<>|\p{Cc}]/u.test(name))) return undefined;
  return (/\.html?$/i.test(path) ? names : [...names, 'index.html']).join('/');
}

/** `movedSections` is keyed by the route of a page. */
export function readRedirects(
  pages: Destination[],
  moved: Map<string, { route: string }>,
  links: LinkResolver,
  context: ReadContext,
): Record<'redirects' | 'movedSections', Redirects> {
  const { root, config, problems } = context;
  const [redirects, movedSections]: [Redirects, Redirects] = [new Map(), new Map()];
  const byFile = new Map(pages.map((page) => [`${page.route}index.html`, page]));
  for (const [id, { route }] of moved) {
    redirects.set(`/exercises/${id}/index.html`, new Map([['', { route, fragment: '' }]]));
  }

  for (const [from, to] of Object.entries(config.redirects)) {
    const report = (message: string, hint: string): void => {
      const start = startOf(configFileOf(root) ?? CONFIG_FILE);
      const source = parseYaml(readTextFile(root, start.file, []) ?? '', start, []);
      problems.push(error('bad-redirect', source?.locate(['redirects', from]) ?? start, message, hint));
    };
    const file = redirectFileOf(from);
    const { fragment } = splitUrl(from);
    const page = byFile.get(`/${file}`);
    const [table, key] = page ? [movedSections, page.route] : [redirects, `/${file}`];
    const isOnPage = page && (fragment === '' || page.anchors.has(fragment));
    const known = table.get(key) ?? new Map<string, RedirectTarget>();
    const target = links.resolve({ file: CONFIG_FILE, route: '/' }, to);
    const route = 'route' in target ? target.route : undefined;

    if (file === undefined) report(`\`${from}\` is not a path of this site.`, 'Write one such as /old/page.html.');
    else if (isOnPage || file === '404.html' || existsSync(join(root, 'public', file)) || known.has(fragment)) {
      report(`The site already has something at \`${from}\`.`, 'Remove this redirect, or what is there.');
    } else if (target.kind === 'broken') report(target.message, target.hint);
    else if (target.kind !== 'external' && route !== undefined) {
      table.set(key, known.set(fragment, { route, fragment: target.fragment }));
    } else if (/^(https?:)?\/\//i.test(to)) table.set(key, known.set(fragment, { url: to }));
    else report(`\`${to}\` has no URL to lead to.`, 'Name a page, a file in public/ or an https:// address.');
  }
  return { redirects, movedSections };
}
