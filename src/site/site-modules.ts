import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import type { AssembledSite } from '../assemble/pages.ts';

const SITE_MODULE = 'virtual:proofbook/site';
const RESOLVED_SITE_MODULE = `\0${SITE_MODULE}`;

/** A page's MDX is named as if it stood beside its source, so that its relative imports resolve. */
const MDX_SUFFIX = '.proofbook.mdx';

export function isSiteModule(id: string | null): boolean {
  return id === RESOLVED_SITE_MODULE || !!id?.endsWith(MDX_SUFFIX);
}

/** Hands the assembled site to the routes, as `virtual:proofbook/site`. Bodies go through files in `workDir`. */
export function siteModules(root: string, workDir: string, current: () => AssembledSite): Plugin {
  const mdxId = (file: string): string => `${join(root, file).replaceAll('\\', '/')}${MDX_SUFFIX}`;

  function siteModule(): string {
    const { site, bodies } = current();
    const paths: Record<string, string> = {};
    const imports: string[] = [];
    for (const [index, [route, { file, mdx, ...body }]] of [...bodies].entries()) {
      paths[route] = join(workDir, `body-${index}.json`);
      writeFileSync(paths[route], JSON.stringify(body));
      if (mdx) imports.push(`${JSON.stringify(route)}: () => import(${JSON.stringify(mdxId(file))})`);
    }
    const json = (value: unknown): string => `JSON.parse(${JSON.stringify(JSON.stringify(value))})`;
    return [
      `export const site = ${json(site)};`,
      `export const bodyPaths = ${json(paths)};`,
      `export const mdxModules = { ${imports.join(', ')} };`,
    ].join('\n');
  }

  return {
    name: 'proofbook:site',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^virtual:proofbook\/site$|\.proofbook\.mdx$/ },
      handler: (id) => (id === SITE_MODULE ? RESOLVED_SITE_MODULE : findMdx(id)?.id),
    },
    load: {
      filter: { id: /virtual:proofbook\/site$|\.proofbook\.mdx$/ },
      handler: (id) => (id === RESOLVED_SITE_MODULE ? siteModule() : findMdx(id)?.mdx),
    },
  };

  /** The dev server shortens an id to a path from its root, so only the end is compared. */
  function findMdx(id: string): { id: string; mdx?: string } | undefined {
    const body = [...current().bodies.values()].find(({ file }) => id.endsWith(`/${file}${MDX_SUFFIX}`));
    return body && { id: mdxId(body.file), mdx: body.mdx };
  }
}
