// Loads an astro.config file afresh. Node never forgets a module, so each load gives the author's own files new URLs.
import { existsSync } from 'node:fs';
import { createRequire, registerHooks } from 'node:module';
import { join, dirname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { AstroUserConfig } from 'astro';

export const CONFIG_NAMES = ['astro.config.mjs', 'astro.config.js', 'astro.config.ts', 'astro.config.mts'];

/** Astro marks each of its own loads of the file in the same way. */
const VERSION = /\?t=[\d.]+$/;
const OUR_SOURCE = new URL('..', import.meta.url).href;
const OUR_PACKAGES = /^(proofbook|astro)(\/|$)/;

export interface LoadedConfig {
  config: AstroUserConfig;
  /** The file, and the author's files that it imports. */
  files: string[];
}

type ConfigModule = { default?: AstroUserConfig };

let loads = 0;

export function findAstroConfig(folder: string): string | undefined {
  return CONFIG_NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
}

/**
 * Until it is deregistered, passes a configuration's version on to the author's files that it imports, and adds those
 * to `files`. It also supplies `proofbook` and `astro` to a book that has not installed them.
 */
export function trackConfigImports(files: Set<string>): { deregister(): void } {
  const { cache } = createRequire(import.meta.url);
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
      const isOurs = url.startsWith(OUR_SOURCE) || OUR_PACKAGES.test(specifier);
      if (!url.startsWith('file:') || url.includes('/node_modules/') || isOurs) return resolved;
      files.add(fileURLToPath(url));
      // CommonJS modules are cached by path, whatever their URL.
      Reflect.deleteProperty(cache, fileURLToPath(url));
      return version && !url.includes('?') ? { ...resolved, url: url + version } : resolved;
    },
  });
}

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
    }).catch(() => Promise.reject(cause));
    return { config: module.default ?? {}, files: [path, ...dependencies.map((it) => resolve(it))] };
  } finally {
    hook.deregister();
  }
}
