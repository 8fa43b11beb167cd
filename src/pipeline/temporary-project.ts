import { symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroInlineConfig } from 'astro';
import { mergeConfig } from 'astro/config';
import { siteIntegration } from '../site/integration.ts';
import type { SiteSource } from '../site/source.ts';
import { makeWorkFolder } from '../site/work-folder.ts';
import { type Project, integrationsIn } from './project.ts';

/**
 * Sets up a throw-away Astro project for a book, with the settings of the book's own, if it has one.
 * The book's folder then needs no node_modules, stays clean, and can be built twice at once.
 */
export function temporaryProject(
  { root, base, astro }: Project,
  source: SiteSource,
): AstroInlineConfig & { root: string; outDir: string } {
  const project = makeWorkFolder();
  const modules = dirname(dirname(fileURLToPath(import.meta.resolve('astro/package.json'))));
  symlinkSync(modules, join(project, 'node_modules'), 'junction');
  process.env.ASTRO_TELEMETRY_DISABLED = '1';
  process.env.ASTRO_DISABLE_UPDATE_CHECK = 'true';

  const outDir = join(project, 'dist');
  const own = astro.config ?? {};
  const others = integrationsIn(own).filter(({ name }) => name !== 'proofbook');
  // These two never reach a book's pages, and Astro would demand another package for them.
  const markdown = { ...own.markdown, remarkPlugins: undefined, rehypePlugins: undefined };
  const ours: AstroInlineConfig = {
    root: project,
    configFile: false,
    publicDir: join(root, 'public'),
    cacheDir: join(project, 'cache'),
    integrations: [siteIntegration(async () => ({ base, source }))],
    // A chapter's components import Astro's runtime, which only the project can resolve.
    vite: {
      cacheDir: join(project, 'vite-cache'),
      // Finding the editor's modules on first use would reload the page under the reader.
      optimizeDeps: { noDiscovery: true },
      resolve: { dedupe: ['astro', '@astrojs/mdx'] },
      server: { fs: { allow: [modules, astro.folder] } },
    },
  };
  return { ...mergeConfig<AstroInlineConfig>({ ...own, markdown, integrations: others }, ours), root: project, outDir };
}
