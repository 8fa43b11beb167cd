import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import mdx from '@astrojs/mdx';
import type { AstroIntegration } from 'astro';
import { AstroError } from 'astro/errors';
import { prepareSite, type Placement, type PreparedSite } from '../assemble/assemble-site.ts';
import { baseSchema, readConfig } from '../book/config.ts';
import { printProblems } from '../book/print-problem.ts';
import { hasErrors } from '../book/problem.ts';
import type { ProofbookOptions } from '../index.js';
import { checkBook, MEMOS, type CheckedBook } from '../pipeline/check.ts';
import { finishSite } from '../publish/finish.ts';
import { BackgroundIndex } from '../publish/search/background-index.ts';
import { highlightThread } from '../render/highlight.ts';
import { ROUTES } from '../shared/routes.ts';
import { serveInDev, announcePreview } from './dev/serve-in-dev.ts';
import { HostPages } from './host-pages.ts';
import { addPublicFiles, validateAstroConfig, REPLACEABLE } from './host-project.ts';
import { componentsOutsideRoot } from './outside-root.ts';
import { siteModules } from './site-modules.ts';
import { makeWorkFolder } from './work-folder.ts';

/** What the command line has settled before Astro starts. */
export interface Settled extends Placement {
  checked?: CheckedBook;
}

/** The folder that holds Proofbook and the packages whose fonts and scripts its pages load. */
const INSTALLATION = fileURLToPath(new URL('../..', import.meta.url)).replace(/(?<=[/\\]node_modules)[/\\].*/, '');

/** A browser cannot import CommonJS, and Vite looks for none in a package's own files, nor knows where ours is. */
const COMMON_JS_IN_DEV = {
  optimizeDeps: { include: ['papaparse'] },
  resolve: { alias: [{ find: /^papaparse$/, replacement: createRequire(import.meta.url).resolve('papaparse') }] },
};

const PAGES = {
  [ROUTES.home]: 'home',
  '/404': 'not-found',
  '/chapters/[...id]': 'chapter',
  '/exercises/[...id]': 'exercise',
  [ROUTES.progress]: 'progress',
  [ROUTES.offline]: 'offline',
};

/** Built only for a book that has something to put on them. `dev` serves them all, since it may have by the next save. */
const OPTIONAL_PAGES = {
  [ROUTES.exercises]: 'exercises',
  [ROUTES.review]: 'review',
  [ROUTES.schedule]: 'schedule',
  [ROUTES.report]: 'report',
  [ROUTES.glossary]: 'glossary',
  [ROUTES.index]: 'term-index',
};

/** The Astro integration: adds a book's pages to the project. */
export default function proofbook(options: ProofbookOptions = {}): AstroIntegration {
  return bookIntegration(options);
}

export function bookIntegration(options: ProofbookOptions, settled?: Settled): AstroIntegration {
  let prepared: PreparedSite;
  let root: string;
  let base: string;
  let workDir: string;
  let index: BackgroundIndex | undefined;
  let pagesDir: string;
  let publicDir: string;
  const check = (willRender: boolean): Promise<CheckedBook> =>
    checkBook(root, { ...options, willRender, isHostRoute: new HostPages(pagesDir).serves });
  async function prepare(checked: CheckedBook): Promise<PreparedSite> {
    prepared = await prepareSite(checked, { ...settled, base }, index);
    if (publicDir !== join(root, 'public')) addPublicFiles(join(root, 'public'), prepared.assets);
    return prepared;
  }

  return {
    name: 'proofbook',
    hooks: {
      async 'astro:config:setup'({ command, config, injectRoute, updateConfig, logger }) {
        root = resolve(fileURLToPath(config.root), options.root ?? '.');
        base = settled?.base ?? (config.base === '/' ? readConfig(root, []).base : baseSchema.parse(config.base));
        workDir = makeWorkFolder();
        pagesDir = fileURLToPath(new URL('pages', config.srcDir));
        publicDir = resolve(fileURLToPath(config.publicDir));
        const host = new HostPages(pagesDir);
        if (command === 'build' || command === 'dev') {
          const checked = settled?.checked ?? (await check(true));
          const problems = printProblems(root, checked.problems);
          if (command === 'build' && hasErrors(checked.problems)) {
            throw Object.assign(new AstroError(`The book has problems.\n\n${problems.join('\n\n')}`), { stack: '' });
          }
          validateAstroConfig(config, host, checked.book.routes);
          if (command === 'build') index = new BackgroundIndex(checked.book);
          await prepare(checked);
          for (const memo of MEMOS) memo.save(root);
          if (command === 'build') await highlightThread.stop();
          if (!settled?.checked) for (const problem of problems) logger.warn(problem);
        }

        const optional = Object.entries(OPTIONAL_PAGES).filter(
          ([route]) => command !== 'build' || prepared.routes.includes(route),
        );
        for (const [pattern, name] of [...Object.entries(PAGES), ...optional]) {
          if (REPLACEABLE.includes(pattern) && host.fileAt(pattern)) continue;
          injectRoute({ pattern, entrypoint: new URL(`routes/${name}.astro`, import.meta.url), prerender: true });
        }
        const hasMdx = config.integrations.some(({ name }) => name === '@astrojs/mdx');
        updateConfig({
          base,
          integrations: hasMdx ? [] : [mdx()],
          devToolbar: { enabled: false },
          vite: {
            ...(command === 'dev' && COMMON_JS_IN_DEV),
            plugins: [siteModules(root, workDir, () => prepared), componentsOutsideRoot()],
            // Fonts inlined into the CSS would be loaded whether or not a page needs them.
            build: { assetsInlineLimit: (file) => (file.endsWith('.woff2') ? false : undefined) },
            server: { fs: { allow: [root, fileURLToPath(config.root), INSTALLATION] } },
          },
        });
      },
      'astro:server:setup'({ server, logger }) {
        announcePreview(server);
        if (prepared)
          serveInDev(server, {
            root,
            workDir,
            logger,
            current: () => prepared,
            prepare: async () => prepare(await check(false)),
          });
      },
      'astro:build:done': ({ dir }) => index && finishSite(prepared, index, fileURLToPath(dir)),
    },
  };
}
