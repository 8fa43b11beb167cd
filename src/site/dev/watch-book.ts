import { relative } from 'node:path';
import { watch } from 'chokidar';
import type { SiteSource } from '../source.ts';

/** Editors save in several steps; this is long enough for them to finish. */
const DEBOUNCE_MILLISECONDS = 60;

const NOT_SOURCE = /(^|[/\\])(\.|node_modules\b)|^(dist|target|venv)([/\\]|$)|^proofbook\.lock/;

/**
 * Calls `onChange` with the files that have changed, one call at a time, and returns a function that stops it.
 * Vite's watcher will not do: Astro restarts when that one sees any file named astro.config.
 */
export function watchBook(
  source: Pick<SiteSource, 'root' | 'readAt' | 'configFiles' | 'partialFiles'>,
  workDir: string,
  onChange: (files: string[]) => Promise<void>,
): () => Promise<void> {
  const isInBook = (path: string): boolean =>
    !NOT_SOURCE.test(relative(source.root, path)) && !path.startsWith(workDir);
  const others = new Set<string>();
  const watcher = watch(source.root, { alwaysStat: true, ignored: (path) => !isInBook(path) && !others.has(path) });
  const changed = new Set<string>();
  let isScanning = true;
  let timer: NodeJS.Timeout | undefined;
  let calls = Promise.resolve();

  function watchOtherFiles(): void {
    const added = [...source.configFiles(), ...source.partialFiles()].filter(
      (path) => !isInBook(path) && !others.has(path),
    );
    for (const path of added) others.add(path);
    if (added.length > 0) watcher.add(added);
  }

  async function report(): Promise<void> {
    const files = [...changed];
    changed.clear();
    if (files.length > 0 && !watcher.closed) await onChange(files);
    if (!watcher.closed) watchOtherFiles();
  }

  watchOtherFiles();
  watcher.on('ready', () => (isScanning = false));
  watcher.on('error', (cause) => console.error(`A file cannot be watched: ${String(cause)}`));
  watcher.on('all', (event, path, stats) => {
    // The first scan reports every file. That finds those that were saved after the book was read.
    const isOld = isScanning && event.startsWith('add') && (stats?.mtimeMs ?? 0) < source.readAt;
    if (isOld || path === source.root) return;
    changed.add(path);
    clearTimeout(timer);
    timer = setTimeout(() => (calls = calls.then(report)), DEBOUNCE_MILLISECONDS);
  });
  return () => watcher.close();
}
