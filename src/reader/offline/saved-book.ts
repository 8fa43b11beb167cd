// What the offline page can do: see what is saved, save it and remove it.
import { WORKER_FILE } from '../../shared/offline-manifest.ts';
import type { Runtime } from '../../shared/settings.ts';
import { runtimeCacheName, isRuntimeStored, loadRuntime } from '../runtime-store.ts';
import { settings } from '../settings.ts';
import { fetchRelease } from './download.ts';
import { OfflineCache } from './offline-cache.ts';
import { OfflineError, errorKeyOf } from './offline-error.ts';
import { saveBook, type OnProgress } from './save.ts';

export interface SavedState {
  /** The size of the book, if all of it is saved. */
  bytes?: number;
  /** The languages whose runtimes are saved. */
  languages: string[];
  /** Whether there is anything to remove, even if it is only part of a failed save. */
  hasAnything: boolean;
}

const { base, languages } = settings();
const offlineCache = new OfflineCache(base);
export const runtimes = new Map(
  Object.entries(languages).flatMap(([id, { runtime }]) => (runtime && !runtime.isPartOfBook ? [[id, runtime]] : [])),
);

export async function readSavedState(): Promise<SavedState> {
  const current = await offlineCache.current();
  const files = current ? (await offlineCache.manifest(current))?.files : undefined;
  const isComplete = files && (await registration())?.active && (await offlineCache.missing(files)).length === 0;
  const stored: string[] = [];
  for (const [id, runtime] of runtimes) {
    // `isRuntimeStored` would create a cache that is not there.
    if ((await caches.has(runtimeCacheName(runtime))) && (await isRuntimeStored(runtime))) stored.push(id);
  }
  return {
    bytes: isComplete ? files.reduce((sum, { bytes }) => sum + bytes, 0) : undefined,
    languages: stored,
    hasAnything: stored.length > 0 || (await offlineCache.names('releases')).length > 0,
  };
}

export async function save(onProgress: OnProgress): Promise<void> {
  await offlineCache.withLock(async () => {
    const release = await fetchRelease(base);
    try {
      const active = await startWorker();
      await saveBook(offlineCache, release, onProgress);
      active.postMessage(offlineCache.base);
    } catch (thrown) {
      // Partial data is kept only after a failed download, which a retry can resume.
      const isResumable = thrown instanceof OfflineError && (await offlineCache.names('releases')).length > 0;
      if (!isResumable && !(await offlineCache.current())) await removeBook();
      throw thrown;
    }
  });
  // Asks the browser not to evict the book when storage runs low. The browser may refuse.
  navigator.storage?.persist?.().catch(() => false);
}

/** Returns the kind of failure, or undefined on success. */
export async function saveRuntime(runtime: Runtime, onProgress: OnProgress): Promise<'failed' | 'notKept' | undefined> {
  try {
    await loadRuntime(runtime, (bytes) => onProgress(bytes, runtime.bytes));
  } catch {
    return 'failed';
  }
  return (await isRuntimeStored(runtime)) ? undefined : 'notKept';
}

export async function remove(): Promise<void> {
  await offlineCache.withLock(removeBook);
  for (const runtime of runtimes.values()) await caches.delete(runtimeCacheName(runtime));
}

async function removeBook(): Promise<void> {
  await (await registration())?.unregister();
  await offlineCache.clear();
}

/** This book's registration. `getRegistration` alone may return that of another book at a parent path. */
async function registration(): Promise<ServiceWorkerRegistration | undefined> {
  const nearest = await navigator.serviceWorker.getRegistration(base);
  return nearest && new URL(nearest.scope).pathname === offlineCache.base ? nearest : undefined;
}

async function startWorker(): Promise<ServiceWorker> {
  const { active, waiting, installing } = await navigator.serviceWorker.register(base + WORKER_FILE).catch((thrown) => {
    throw new OfflineError(thrown instanceof TypeError ? 'offlineUnreachable' : errorKeyOf(thrown));
  });
  const started = active ?? waiting ?? installing;
  while (started && started.state !== 'activated' && started.state !== 'redundant') {
    await new Promise((resolve) => started.addEventListener('statechange', resolve, { once: true }));
  }
  if (started?.state !== 'activated') throw new OfflineError('offlineBlocked');
  return started;
}
