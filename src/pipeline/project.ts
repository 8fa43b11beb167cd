// A book with the settings that apply to it. Our commands and Astro's both come through `projectOf`, so they agree.
import { realpathSync } from 'node:fs';
import { join, relative, resolve, dirname, basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, AstroIntegration, AstroUserConfig } from 'astro';
import { baseSchema } from '../book/config.ts';
import { isFolder } from '../book/layout.ts';
import { type Problem, error, warning, startOf } from '../book/problem.ts';
import { readTextFile } from '../book/text-file.ts';
import type { ProofbookOptions } from '../index.js';
import { ConfigError } from './config-error.ts';
import { type LoadedConfig, findAstroConfig, loadAstroConfig } from './load-config.ts';
import {
  type Extensions,
  type LocateWord,
  readExtensions,
  checkAstroPlugins,
  type MarkdownSettings,
} from './options.ts';
import { readBookConfig } from './read.ts';

/** Where `proofbook()` keeps its options. A symbol from the registry also works across two copies of this package. */
export const OPTIONS = Symbol.for('proofbook.options');

/** The command line's settings, which win over the configuration's. */
export interface Flags {
  base?: string;
  frozen?: boolean;
  noProve?: boolean;
}

export interface AstroProject {
  folder: string;
  /** Its configuration file, and then the author's files that that imports. */
  files?: string[];
  /** The settings that concern a book. */
  settings?: { base?: string; markdown?: MarkdownSettings };
  /** The whole configuration, where our command has loaded it and so has to pass it on to Astro. */
  config?: AstroUserConfig;
  /** The folder of its own pages. */
  pagesDir: string;
}

export interface Project extends Extensions, Required<Flags> {
  /** The book's folder. */
  root: string;
  astro: AstroProject;
  locate: LocateWord;
  problems: Problem[];
}

export function projectOf(root: string, options: ProofbookOptions, astro: AstroProject, flags: Flags = {}): Project {
  const problems: Problem[] = [];
  const locate = wordLocator(root, astro.files?.[0] ?? join(astro.folder, 'astro.config.mjs'));
  const extensions = readExtensions(options, astro.folder, locate, problems);
  problems.push(...checkAstroPlugins(astro.settings?.markdown, extensions, locate));
  // Astro's own commands refuse this themselves.
  if (integrationsIn(astro.config ?? {}).some((it: unknown) => typeof it === 'function')) {
    const hint = 'Write `()` after its name, as in `integrations: [proofbook()]`.';
    problems.push(error('invalid-value', locate('integrations'), 'An integration is not called.', hint));
  }

  const astroBase = baseSchema.safeParse(astro.settings?.base ?? '/');
  if (!astroBase.success) {
    const hint = `${astroBase.error.issues[0]?.message}.`;
    problems.push(warning('invalid-value', locate('base'), "The book cannot use Astro's `base`.", hint));
  }
  return {
    ...{ root, astro, locate, problems },
    ...extensions,
    base: flags.base ?? (astroBase.success && astroBase.data !== '/' ? astroBase.data : readBookConfig(root).base),
    frozen: flags.frozen ?? options.frozen ?? false,
    noProve: flags.noProve ?? options.noProve ?? false,
  };
}

function wordLocator(root: string, path: string): LocateWord {
  const file = relative(root, path).replaceAll('\\', '/');
  return (word) => {
    const lines = readTextFile(root, file, [])?.split('\n') ?? [];
    const asKey = new RegExp(`(?<![\\w/.-])${word.replace(/\W/g, '.')}['"]?\\s*[:,}]`);
    const index = lines.findIndex((line) => !line.startsWith('import') && asKey.test(line));
    return index < 0 ? startOf(file) : { file, line: index + 1, column: (lines[index]?.search(asKey) ?? 0) + 1 };
  };
}

/**
 * The project of a command that was given `dir`. That is the book's folder, or an Astro project whose `proofbook()`
 * names the book's. It makes the Astro project the current folder, since plugins expect that.
 */
export async function openProject(dir: string, flags: Flags = {}, { needsAstro = true } = {}): Promise<Project> {
  const given = resolve(dir);
  const bare = (): Project => projectOf(given, {}, { folder: given, pagesDir: join(given, 'src/pages') }, flags);
  const path = findAstroConfig(given) ?? findOuterConfig(given);
  if (path === undefined) return bare();

  const folder = dirname(path);
  const start = process.cwd();
  process.chdir(folder);
  let loaded: LoadedConfig;
  try {
    loaded = await loadAstroConfig(path);
  } catch (cause) {
    process.chdir(start);
    if (!(cause instanceof ConfigError)) throw cause;
    // A book can be checked where its site's packages are not installed, and an outer project may not be the book's.
    const canGoOn = folder !== given || (!needsAstro && cause.isMissingPackage);
    if (!canGoOn) throw cause;
    const project = bare();
    project.problems.push(
      warning(
        CONFIG_NOT_LOADED,
        wordLocator(given, path)('export'),
        `${cause.reason}. Its plugins are left out.`,
        ConfigError.hint,
      ),
    );
    return project;
  }

  const books = optionsIn(loaded.config).map((options) => ({ options, root: resolve(folder, options.root ?? '.') }));
  const isBook = folder !== given || isFolder(join(given, 'chapters'));
  const book = books.find(({ root }) => isSameFolder(root, given)) ?? (isBook ? undefined : books[0]);
  if (!book && folder !== given) {
    process.chdir(start);
    return bare();
  }
  const { srcDir = 'src' } = loaded.config;
  const pagesDir = resolve(folder, /^file:/.test(String(srcDir)) ? fileURLToPath(srcDir) : srcDir, 'pages');
  return projectOf(
    book?.root ?? given,
    book?.options ?? {},
    { ...loaded, settings: loaded.config, folder, pagesDir },
    flags,
  );
}

export const CONFIG_NOT_LOADED = 'astro-config';

/** The nearest configuration above a book, if it may name that book as its `root`. No other is ever run. */
function findOuterConfig(folder: string): string | undefined {
  const parent = dirname(folder);
  if (parent === folder) return undefined;
  const path = findAstroConfig(parent);
  if (path === undefined) return findOuterConfig(parent);
  const text = readTextFile(parent, basename(path), []) ?? '';
  return text.includes('proofbook') && /\broot\b/.test(text) ? path : undefined;
}

function isSameFolder(first: string, second: string): boolean {
  return isFolder(first) && isFolder(second) && realpathSync(first) === realpathSync(second);
}

export function integrationsIn({ integrations = [] }: AstroUserConfig): AstroIntegration[] {
  return integrations.flat().filter((it): it is AstroIntegration => Boolean(it));
}

export function optionsIn(config: AstroUserConfig): ProofbookOptions[] {
  return integrationsIn(config).flatMap((it) => (it as { [OPTIONS]?: ProofbookOptions })[OPTIONS] ?? []);
}

/** The warning about Markdown plugins that other integrations have added, unless the author's own have had one. */
export function checkAddedPlugins(project: Project, final: AstroConfig): Problem[] {
  const found = checkAstroPlugins(final.markdown, project, project.locate);
  return found.filter(({ rule }) => !project.problems.some((known) => known.rule === rule));
}
