import { mkdtemp, writeFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import sirv from 'sirv';
import type { ViteDevServer } from 'vite';
import { splitUrl, urlOf } from '../../book/urls.ts';
import { copyAssets } from '../../publish/finish.ts';
import { indexSite } from '../../publish/search/index-site.ts';
import type { RenderedSite, SiteSource } from '../source.ts';

type Middleware = (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void) => void;

/** Serves what a build would add to Astro's pages: assets and the search index, each made when first asked for. */
export function devFiles(server: ViteDevServer, source: SiteSource, workDir: string): Middleware {
  const folders = {
    assets: new WeakMap<RenderedSite, Promise<string>>(),
    search: new WeakMap<RenderedSite, Promise<string>>(),
  };

  async function make(kind: keyof typeof folders, prepared: RenderedSite): Promise<string> {
    const outDir = await mkdtemp(join(workDir, `${kind}-`));
    if (kind === 'assets') {
      await copyAssets(prepared.assets, outDir);
      return outDir;
    }
    const { site, routes } = prepared;
    const pages = routes.map((route, index) => ({ route, file: join(outDir, `${index}.html`) }));
    for (const { route, file } of pages) {
      const response = await fetch(new URL(urlOf(site.base, route), server.resolvedUrls?.local[0]));
      await writeFile(file, await response.text());
    }
    await indexSite({ outDir, pages, language: site.config.language });
    return outDir;
  }

  return (request, response, next) => {
    const prepared = source.current();
    const { base } = prepared.site;
    const url = request.url?.startsWith(base) ? request.url.slice(base.length - 1) : (request.url ?? '/');
    const { path } = splitUrl(url);
    const kind = path.startsWith('/pagefind/') ? 'search' : prepared.assets.files.has(path) ? 'assets' : undefined;
    if (!kind) return next();

    const folder = folders[kind].get(prepared) ?? make(kind, prepared);
    folders[kind].set(prepared, folder);
    request.url = url;
    folder.then((it) => sirv(it, { dev: true })(request, response, next), next);
  };
}
