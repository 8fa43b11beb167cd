import { relative } from 'node:path';
import type { AstroIntegrationLogger, HookParameters } from 'astro';
import type { ViteDevServer } from 'vite';
import type { PreparedSite } from '../../assemble/assemble-site.ts';
import { RELEASE_FILE, PREVIEW, type Release } from '../../shared/offline-manifest.ts';
import { isSiteModule } from '../site-modules.ts';
import { devFiles } from './dev-files.ts';

export type DevServer = HookParameters<'astro:server:setup'>['server'];

export interface DevBook {
  root: string;
  workDir: string;
  logger: AstroIntegrationLogger;
  current(): PreparedSite;
  /** Checks and renders the book again. */
  prepare(): Promise<PreparedSite>;
}

/** Editors save in several steps; this is long enough for them to finish. */
const SETTLE_MILLISECONDS = 60;

const NOT_SOURCE = /(^|[/\\])(\.|node_modules\b)|^(dist|target)([/\\]|$)|^proofbook\.lock/;

/** Serves the book's own files, and reloads the page whenever the book changes. */
export function serveInDev(server: DevServer, book: DevBook): void {
  server.middlewares.use(devFiles(server, book));

  async function reload(): Promise<void> {
    try {
      const { site } = await book.prepare();
      for (const problem of site.problems) book.logger.warn(problem);
    } catch (cause) {
      book.current().site.problems = [(cause as Error).message];
      book.logger.error((cause as Error).message);
    }
    for (const { moduleGraph, hot } of Object.values(server.environments)) {
      for (const node of moduleGraph.idToModuleMap.values()) {
        if (isSiteModule(node.id)) moduleGraph.invalidateModule(node);
      }
      hot.send({ type: 'full-reload' });
    }
  }

  let timer: NodeJS.Timeout | undefined;
  let reloads = Promise.resolve();
  server.watcher.add(book.root);
  server.watcher.on('all', (_event, path) => {
    if (NOT_SOURCE.test(relative(book.root, path)) || path.startsWith(book.workDir)) return;
    clearTimeout(timer);
    timer = setTimeout(() => (reloads = reloads.then(reload)), SETTLE_MILLISECONDS);
  });
}

/** Tells a copy that was saved from `serve`, at the same address, to make way for `dev`. */
export function announcePreview({ middlewares }: ViteDevServer): void {
  middlewares.use((request, response, next) => {
    if (!request.url?.split('?')[0]?.endsWith(`/${RELEASE_FILE}`)) return next();
    response.setHeader('Content-Type', 'application/json');
    response.end(JSON.stringify({ version: 1, id: PREVIEW, bytes: 0 } satisfies Release));
  });
}
