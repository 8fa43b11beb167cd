import { relative } from 'node:path';
import type { AstroIntegrationLogger } from 'astro';
import type { ViteDevServer } from 'vite';
import { RELEASE_FILE, PREVIEW, type Release } from '../../shared/offline-manifest.ts';
import { isSiteModule } from '../site-modules.ts';
import type { SiteSource } from '../source.ts';
import { devFiles } from './dev-files.ts';

/** Editors save in several steps; this is long enough for them to finish. */
const DEBOUNCE_MILLISECONDS = 60;

const NOT_SOURCE = /(^|[/\\])(\.|node_modules\b)|^(dist|target)([/\\]|$)|^proofbook\.lock/;

/** Serves the book's own files, and reloads the page whenever the book changes. */
export function serveInDev(
  server: ViteDevServer,
  source: SiteSource,
  workDir: string,
  logger: AstroIntegrationLogger,
): void {
  server.middlewares.use(devFiles(server, source, workDir));
  const changed: string[] = [];
  const otherFiles = (): string[] => [...source.configFiles(), ...source.partialFiles()];

  async function reload(): Promise<void> {
    try {
      await source.refresh(changed.splice(0));
      server.watcher.add(otherFiles());
      for (const problem of source.current().site.problems) logger.warn(problem);
    } catch (cause) {
      source.current().site.problems = [(cause as Error).message];
      logger.error((cause as Error).message);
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
  server.watcher.add([source.root, ...otherFiles()]);
  server.watcher.on('all', (_event, path) => {
    const isSource = !NOT_SOURCE.test(relative(source.root, path)) && !path.startsWith(workDir);
    if (!isSource && !otherFiles().includes(path)) return;
    changed.push(path);
    clearTimeout(timer);
    timer = setTimeout(() => (reloads = reloads.then(reload)), DEBOUNCE_MILLISECONDS);
  });
}

/** Serves the `PREVIEW` release, which makes an offline copy saved from `serve` at the same URL remove itself. */
export function announcePreview({ middlewares }: ViteDevServer): void {
  middlewares.use((request, response, next) => {
    if (!request.url?.split('?')[0]?.endsWith(`/${RELEASE_FILE}`)) return next();
    response.setHeader('Content-Type', 'application/json');
    response.end(JSON.stringify({ version: 1, id: PREVIEW, bytes: 0 } satisfies Release));
  });
}
