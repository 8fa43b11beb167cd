import { statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isFolder } from '../book/layout.ts';
import { UsageError } from '../book/problem.ts';
import { MARKER_FILE, readMarker } from '../publish/marker.ts';
import { openProject } from './project.ts';

/** `dir` if it is a built site, or else the latest site that `proofbook build` or `astro build` wrote for it. */
export async function findBuiltSite(dir: string): Promise<string> {
  const given = resolve(dir);
  if (readMarker(given)) return given;
  const folders = [...new Set([join(given, 'dist'), ...(await outputFolders(given))])];
  const builtAt = (folder: string): number => statSync(join(folder, MARKER_FILE)).mtimeMs;
  const [latest] = folders.filter((it) => readMarker(it)).sort((a, b) => builtAt(b) - builtAt(a));
  if (latest) return latest;
  throw new UsageError(`There is no built site in ${[given, ...folders].join(' or ')}. Run \`proofbook build\` first.`);
}

async function outputFolders(dir: string): Promise<string[]> {
  try {
    const { root, astro } = await openProject(dir, {}, { needsAstro: false });
    const outDir = String(astro.config?.outDir ?? 'dist');
    return [join(root, 'dist'), resolve(astro.folder, outDir.startsWith('file:') ? fileURLToPath(outDir) : outDir)];
  } catch (cause) {
    // A site that is built already can be served while its configuration is broken.
    if (readMarker(join(dir, 'dist'))) return [];
    throw cause;
  }
}

/** The book that `site` was built from, for its limits and its dependencies. A site that stands alone has neither. */
export async function findBook(dir: string, site: string): Promise<string> {
  const folder = resolve(dir) === site ? dirname(site) : dir;
  if (resolve(dir) === site && !isFolder(join(folder, 'chapters'))) return site;
  return (await openProject(folder, {}, { needsAstro: false })).root;
}
