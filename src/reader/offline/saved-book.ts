// What the offline page can do: see what is saved, save it and remove it.
import { WORKER_FILE } from '../../shared/offline-manifest.ts';
import { isToolchainStored, loadToolchain } from '../runtime-store.ts';
import { settings, type InterpreterInfo } from '../settings.ts';
import { fetchRelease } from './download.ts';
import { OfflineCache } from './offline-cache.ts';
import { OfflineError, wordsFor } from './offline-error.ts';
import { saveBook, type OnProgress } from './save.ts';

export interface Saved {
  /** The size of the book, if all of it is saved. */
  bytes?: number;
  hasRust: boolean;
  /** There is something to remove, if only the start of a failed save. */
  hasAnything: boolean;
}

const { base, interpreter } = settings();
const offlineCache = new OfflineCache(base);
const RUST_CACHE = `proofbook-rust:${base}`;

export async function whatIsSaved(): Promise<Saved> {
  const current = await offlineCache.current();
  const files = current ? (await offlineCache.manifest(current))?.files : undefined;
  const isWhole = files && (await registration())?.active && (await offlineCache.missing(files)).length === 0;
  // Asking the toolchain's store would create it.
  const hasRust = !!interpreter && (await caches.has(RUST_CACHE)) && (await isToolchainStored(interpreter));
  return {
    bytes: isWhole ? files.reduce((sum, { bytes }) => sum + bytes, 0) : undefined,
    hasRust,
    hasAnything: hasRust || (await offlineCache.names('releases')).length > 0,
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

export async function saveRust(info: InterpreterInfo, onProgress: OnProgress): Promise<void> {
  await loadToolchain(info, (bytes) => onProgress(bytes, info.bytes)).catch(() => {
    throw new OfflineError('offlineRustFailed');
  });
  if (!(await isToolchainStored(info))) throw new OfflineError('offlineRustNotKept');
}

export async function remove(): Promise<void> {
  await offlineCache.exclusively(removeBook);
  await caches.delete(RUST_CACHE);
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
