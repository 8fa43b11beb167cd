import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { join, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import type { AssembledSite } from '../assemble/assemble-site.ts';
import type { Assets } from '../render/assets.ts';
import { moduleUrl } from '../shared/module-url.ts';
import { WORKER_FILE } from '../shared/offline-manifest.ts';
import { writeManifest } from './offline-manifest.ts';
import type { BackgroundIndex } from './search/background-index.ts';

/** Adds to the pages that Astro has built the files that they point to, the search index, and what saving needs. */
export async function finishSite(
  { site, routes, assets }: AssembledSite,
  index: BackgroundIndex,
  outDir: string,
): Promise<void> {
  await Promise.all([index.finish(outDir, routes), copyAssets(assets, outDir), writeWorker(outDir)]);
  writeManifest(outDir, site.config.strings);
}

export async function copyAssets(assets: Assets, outDir: string): Promise<void> {
  for (const [route, file] of assets.files) {
    const path = join(outDir, route);
    await mkdir(dirname(path), { recursive: true });
    await ('path' in file ? copyFile(file.path, path) : writeFile(path, file.content));
  }
}

/** Bundled apart from the site's scripts, since it must be one file with a name that never changes. */
async function writeWorker(outDir: string): Promise<void> {
  await build({
    input: fileURLToPath(moduleUrl('../reader/offline/worker/main', import.meta.url)),
    tsconfig: false,
    output: { file: join(outDir, WORKER_FILE), format: 'iife', minify: true },
  });
}
