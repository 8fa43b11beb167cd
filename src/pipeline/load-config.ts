// Loads an astro.config file afresh. Node never forgets a module, so each load gives the author's own files new URLs.
import { existsSync } from 'node:fs';
import { createRequire, registerHooks } from 'node:module';
import { join, dirname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { AstroUserConfig } from 'astro';
import { explainLoadFailure } from './config-error.ts';

export const CONFIG_NAMES = ['astro.config.mjs', 'astro.config.js', 'astro.config.ts', 'astro.config.mts'];

const VERSION = /\?t=[\d.]+$/;
const OUR_SOURCE = new URL('..', import.meta.url).href;
const OUR_PACKAGES = /^(proofbook|astro)(\/|$)/;

export interface LoadedConfig {
  config: AstroUserConfig;
  /** The file, and the author's files that it imports. */
  files: string[];
}

type ConfigModule = { default?: AstroUserConfig };

const require = createRequire(import.meta.url);
const { cache } = require;
let loads = 0;

export function findAstroConfig(folder: string): string | undefined {
  return CONFIG_NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
}

function isAuthors(url: string): boolean {
  return url.startsWith('file:') && !url.includes('/node_modules/') && !url.startsWith(OUR_SOURCE);
}

/** Adds the author's files that the CommonJS ones have required so far. Node's hooks do not see every `require`. */
export function withRequiredFiles(files: Iterable<string>): string[] {
  const all = new Set(files);
  for (const file of all) {
    for (const { filename } of cache[file]?.children ?? []) {
      if (isAuthors(pathToFileURL(filename).href)) all.add(filename);
    }
  }
  return [...all];
}

/** CommonJS modules are cached by path, whatever their URL. */
function reloadCommonJs(path: string, isImported: boolean): void {
  for (const file of withRequiredFiles([path])) Reflect.deleteProperty(cache, file);
  try {
    // A second `import` of `module.exports = require(…)` gives an empty object, unless `require` has run the file first.
    if (isImported) require(path);
  } catch {
    // The import fails in the same way, and reports it.
  }
}

/**
 * Until it is deregistered, passes a configuration's version on to the author's files that it imports, and adds those
 * to `files`. It also supplies `proofbook` and `astro` to a book that has not installed them.
 */
function trackConfigImports(files: Set<string>): { deregister(): void } {
  return registerHooks({
    resolve(specifier, context, next) {
      const { parentURL = '' } = context;
      const [version] = VERSION.exec(parentURL) ?? [];
      const isTracked = version ?? (parentURL.startsWith('file:') && files.has(fileURLToPath(parentURL)));
      if (!isTracked) return next(specifier, context);
      let resolved: ReturnType<typeof next>;
      try {
        resolved = next(specifier, context);
      } catch (cause) {
        if (!OUR_PACKAGES.test(specifier)) throw cause;
        return next(specifier, { ...context, parentURL: import.meta.url });
      }
      const { url } = resolved;
      if (!isAuthors(url) || OUR_PACKAGES.test(specifier)) return resolved;
      const path = fileURLToPath(url);
      if (!files.has(path)) {
        files.add(path);
        if (path in cache || resolved.format === 'commonjs') reloadCommonJs(path, version !== undefined);
      }
      return version && !url.includes('?') ? { ...resolved, url: url + version } : resolved;
    },
  });
}

/** Throws a `ConfigError` if it cannot. */
export async function loadAstroConfig(path: string): Promise<LoadedConfig> {
  const files = new Set([path]);
  const hook = trackConfigImports(files);
  try {
    const loaded = (await import(`${pathToFileURL(path).href}?t=${Date.now()}.${++loads}`)) as ConfigModule;
    return { config: loaded.default ?? {}, files: [...files] };
  } catch (cause) {
    // As Astro does, let Vite try what Node cannot load, such as an import without its extension.
    const { runnerImport } = await import('vite');
    const { module, dependencies } = await runnerImport<ConfigModule>(path, {
      root: dirname(path),
      logLevel: 'silent',
    }).catch(async ({ id }: { id?: string }) => {
      // Vite may have come further than Node, to a file that it could not parse.
      throw await explainLoadFailure(cause, [...files, ...(id ? [id] : [])]);
    });
    return { config: module.default ?? {}, files: [path, ...dependencies.map((it) => resolve(it))] };
  } finally {
    hook.deregister();
  }
}
