// Workbox and Serwist do not fit here. They tie each release to a version of the worker. A new worker must either wait
// until every tab has closed, or take over open tabs and delete files that those tabs may still need. Here one worker
// serves each tab the release that it started with. Their precaching also cannot report progress or start on demand.
import { MANIFEST_FILE, type Manifest, type Release } from '../../shared/offline-manifest.ts';
import { fetchFile, fetchRelease } from './download.ts';
import type { OfflineCache } from './offline-cache.ts';
import { errorKeyOf } from './offline-error.ts';

const DOWNLOADS_AT_ONCE = 6;
const MAX_RESTARTS = 2;

export type OnProgress = (bytes: number, total: number) => void;

/** Saves a release, restarting if the host deploys a newer one meanwhile. The caller must hold the cache's lock. */
export async function saveBook(
  offlineCache: OfflineCache,
  release: Release,
  onProgress?: OnProgress,
  restarts = 0,
): Promise<void> {
  try {
    await saveRelease(offlineCache, release, onProgress);
  } catch (thrown) {
    if (errorKeyOf(thrown) !== 'offlineMismatch' || restarts === MAX_RESTARTS) throw thrown;
    const latest = await fetchRelease(offlineCache.base);
    if (latest.id === release.id) throw thrown;
    await saveBook(offlineCache, latest, onProgress, restarts + 1);
  }
}

/** Downloads the files that are not cached yet, then makes the release current. A retry resumes a failed save. */
async function saveRelease(offlineCache: OfflineCache, { id, bytes }: Release, onProgress?: OnProgress): Promise<void> {
  const manifest = (await offlineCache.manifest(id)) ?? (await fetchManifest(offlineCache, id));
  const queue = await offlineCache.missing(manifest.files);
  let done = queue.reduce((sum, file) => sum - file.bytes, bytes);
  const failures: unknown[] = [];
  const work = async (): Promise<void> => {
    for (let file = queue.pop(); file && failures.length === 0; file = queue.pop()) {
      await offlineCache.putFile(file, await fetchFile(offlineCache.base, file));
      done += file.bytes;
      onProgress?.(done, bytes);
    }
  };
  onProgress?.(done, bytes);
  // Waits for all downloads before throwing, so that none writes to the cache after the lock is released.
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, () => work().catch((thrown) => failures.push(thrown))));
  if (failures.length > 0) throw failures[0];
  await offlineCache.write('current', '', id);
}

async function fetchManifest(offlineCache: OfflineCache, id: string): Promise<Manifest> {
  const response = await fetchFile(offlineCache.base, { path: MANIFEST_FILE, hash: id, bytes: 1_000_000 });
  const manifest = (await response.json()) as Manifest;
  await offlineCache.write('releases', id, manifest);
  return manifest;
}
