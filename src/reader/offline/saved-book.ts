// What the offline page can do: see what is saved, save it and remove it.
import { WORKER_FILE } from '../../shared/offline-manifest.ts';
import type { Runtime } from '../../shared/settings.ts';
import { runtimeCacheName, isRuntimeStored, loadRuntime } from '../runtime-store.ts';
import { settings } from '../settings.ts';
import { fetchRelease } from './download.ts';
import { OfflineCache } from './offline-cache.ts';
import { OfflineError, wordsFor } from './offline-error.ts';
import { saveBook, type OnProgress } from './save.ts';

export interface Saved {
  /** The size of the book, if all of it is saved. */
  bytes?: number;
  /** The languages whose runtimes are saved. */
  languages: string[];
  /** There is something to remove, if only the start of a failed save. */
  hasAnything: boolean;
}

const { base, languages } = settings();
const offlineCache = new OfflineCache(base);
export const runtimes = new Map(
  Object.entries(languages).flatMap(([id, { runtime }]) => (runtime ? [[id, runtime]] : [])),
);

export async function whatIsSaved(): Promise<Saved> {
  const current = await offlineCache.current();
  const files = current ? (await offlineCache.manifest(current))?.files : undefined;
  const isWhole = files && (await registration())?.active && (await offlineCache.missing(files)).length === 0;
  const stored: string[] = [];
  for (const [id, runtime] of runtimes) {
    // `isRuntimeStored` would create a cache that is not there.
    if ((await caches.has(runtimeCacheName(runtime))) && (await isRuntimeStored(runtime))) stored.push(id);
  }
  return {
    bytes: isWhole ? files.reduce((sum, { bytes }) => sum + bytes, 0) : undefined,
    languages: stored,
    hasAnything: stored.length > 0 || (await offlineCache.names('releases')).length > 0,
  };
}

export async function save(onProgress: OnProgress): Promise<void> {
  await offlineCache.exclusively(async () => {
    const release = await fetchRelease(base);
    try {
      const active = await startWorker();
      await saveBook(offlineCache, release, onProgress);
      active.postMessage(offlineCache.base);
    } catch (thrown) {
      // Only a download that was cut short is worth going on from.
      const isResumable = thrown instanceof OfflineError && (await offlineCache.names('releases')).length > 0;
      if (!isResumable && !(await offlineCache.current())) await removeBook();
      throw thrown;
    }
  });
  // Asks the browser not to drop the book when it runs short of room. It may refuse.
  navigator.storage?.persist?.().catch(() => false);
}

/** Says what went wrong, if anything did. */
export async function saveRuntime(runtime: Runtime, onProgress: OnProgress): Promise<'failed' | 'notKept' | undefined> {
  try {
    await loadRuntime(runtime, (bytes) => onProgress(bytes, runtime.bytes));
  } catch {
    return 'failed';
  }
  return (await isRuntimeStored(runtime)) ? undefined : 'notKept';
}

export async function remove(): Promise<void> {
  await offlineCache.exclusively(removeBook);
  for (const runtime of runtimes.values()) await caches.delete(runtimeCacheName(runtime));
}

async function removeBook(): Promise<void> {
  await (await registration())?.unregister();
  await offlineCache.clear();
}

/** The browser's own answer may be that of a book higher up. */
async function registration(): Promise<ServiceWorkerRegistration | undefined> {
  const nearest = await navigator.serviceWorker.getRegistration(base);
  return nearest && new URL(nearest.scope).pathname === offlineCache.base ? nearest : undefined;
}

async function startWorker(): Promise<ServiceWorker> {
  const { active, waiting, installing } = await navigator.serviceWorker.register(base + WORKER_FILE).catch((thrown) => {
    throw new OfflineError(thrown instanceof TypeError ? 'offlineUnreachable' : wordsFor(thrown));
  });
  const started = active ?? waiting ?? installing;
  while (started && started.state !== 'activated' && started.state !== 'redundant') {
    await new Promise((resolve) => started.addEventListener('statechange', resolve, { once: true }));
  }
  if (started?.state !== 'activated') throw new OfflineError('offlineBlocked');
  return started;
}
