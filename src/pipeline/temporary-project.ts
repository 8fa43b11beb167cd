import { existsSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { AstroInlineConfig, AstroUserConfig } from 'astro';
import { mergeConfig } from 'astro/config';
import { UsageError } from '../book/problem.ts';
import type { ProofbookOptions } from '../index.js';
import { bookIntegration, type Settled } from '../site/integration.ts';
import { makeWorkFolder } from '../site/work-folder.ts';

/**
 * Sets up a throw-away Astro project for a book, and makes it the current folder, which is where Astro writes.
 * The book's own folder then needs no node_modules, stays clean, and can be built twice at once.
 */
export async function enterAstroProject(
  root: string,
  options: ProofbookOptions,
  settled: Settled,
): Promise<AstroInlineConfig & { outDir: string }> {
  const project = makeWorkFolder();
  const modules = dirname(dirname(fileURLToPath(import.meta.resolve('astro/package.json'))));
  symlinkSync(modules, join(project, 'node_modules'), 'junction');
  const own = await readOwnConfig(root);
  process.chdir(project);
  process.env.ASTRO_TELEMETRY_DISABLED = '1';
  process.env.ASTRO_DISABLE_UPDATE_CHECK = 'true';

  const outDir = join(project, 'dist');
  const others = (own.integrations ?? []).flat().filter((it) => it && it.name !== 'proofbook');
  const ours: AstroInlineConfig = {
    root: project,
    configFile: false,
    publicDir: join(root, 'public'),
    cacheDir: join(project, 'cache'),
    integrations: [bookIntegration({ ...options, root }, settled)],
    // A chapter's components import Astro's runtime, which only the project can resolve.
    vite: {
      cacheDir: join(project, 'vite-cache'),
      // Finding the editor's modules on first use would reload the page under the reader.
      optimizeDeps: { noDiscovery: true },
      resolve: { dedupe: ['astro', '@astrojs/mdx'] },
      server: { fs: { allow: [modules] } },
    },
  };
  return { ...mergeConfig<AstroInlineConfig>({ ...own, integrations: others }, ours), outDir };
}

async function readOwnConfig(root: string): Promise<AstroUserConfig> {
  const path = join(root, 'astro.config.mjs');
  if (!existsSync(path)) return {};
  try {
    return ((await import(pathToFileURL(path).href)) as { default?: AstroUserConfig }).default ?? {};
  } catch (cause) {
    const hint = 'Install what it imports, or remove it: a book does not need one.';
    throw new UsageError(`astro.config.mjs cannot be loaded: ${(cause as Error).message}\n${hint}`);
  }
}
