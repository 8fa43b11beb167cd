import type { AstroIntegrationLogger } from 'astro';
import {
  type DevEnvironment,
  type EnvironmentModuleNode,
  isRunnableDevEnvironment,
  normalizePath,
  type ViteDevServer,
} from 'vite';
import { RELEASE_FILE, PREVIEW, type Release } from '../../shared/offline-manifest.ts';
import { isSiteModule } from '../site-modules.ts';
import type { SiteSource } from '../source.ts';
import { devFiles } from './dev-files.ts';
import { watchBook } from './watch-book.ts';

/** Serves the book's own files, and reloads the page whenever the book changes. */
export function serveInDev(
  server: ViteDevServer,
  source: SiteSource,
  workDir: string,
  logger: AstroIntegrationLogger,
): void {
  server.middlewares.use(devFiles(server, source, workDir));
  // A restart of Astro gives `server` new environments, which belong to another source.
  const { environments } = server;

  const stop = watchBook(source, workDir, async (changed) => {
    try {
      await source.refresh(changed);
      for (const problem of source.current().site.problems) logger.warn(problem);
    } catch (cause) {
      source.current().site.problems = [(cause as Error).message];
      logger.error((cause as Error).message);
    }
    for (const environment of Object.values(environments)) invalidate(environment, changed);
  });
  server.httpServer?.once('close', () => void stop());
}

/**
 * Forgets the book's modules and their importers. A full reload of the server's modules would also forget Astro's own,
 * and if Astro were loading those just then, it could fail on every later request.
 */
function invalidate(environment: DevEnvironment, changed: string[]): void {
  const { moduleGraph, hot } = environment;
  // Vite may have read a changed component before the editor had finished writing it.
  const files = new Set(changed.map(normalizePath));
  const stale = new Set<EnvironmentModuleNode>();
  for (const node of moduleGraph.idToModuleMap.values()) {
    if (isSiteModule(node.id) || files.has(node.file ?? '')) moduleGraph.invalidateModule(node, stale);
  }
  if (!isRunnableDevEnvironment(environment)) return hot.send({ type: 'full-reload' });
  const { evaluatedModules } = environment.runner;
  for (const { id } of stale) {
    const evaluated = evaluatedModules.getModuleById(id ?? '');
    if (evaluated) evaluatedModules.invalidateModule(evaluated);
  }
}

/** Serves the `PREVIEW` release, which makes an offline copy saved from `serve` at the same URL remove itself. */
export function announcePreview({ middlewares }: ViteDevServer): void {
  middlewares.use((request, response, next) => {
    if (!request.url?.split('?')[0]?.endsWith(`/${RELEASE_FILE}`)) return next();
    response.setHeader('Content-Type', 'application/json');
    response.end(JSON.stringify({ version: 1, id: PREVIEW, bytes: 0 } satisfies Release));
  });
}
