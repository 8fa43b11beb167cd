import { readFile } from 'node:fs/promises';
import { SiteIndex, type IndexPlan } from './site-index.ts';

interface BuiltPage {
  /** Without the base, such as `/chapters/dispatch/`. */
  route: string;
  /** The absolute path of the built HTML. */
  file: string;
}

/** Indexes finished pages, on this thread. */
export async function indexSite({
  outDir,
  pages,
  ...plan
}: { outDir: string; pages: BuiltPage[] } & Omit<IndexPlan, 'pageCount'>): Promise<void> {
  const index = new SiteIndex({ ...plan, pageCount: pages.length });
  for (const { route, file } of pages) await index.add(route, await readFile(file, 'utf8'));
  await index.write(outDir);
}
