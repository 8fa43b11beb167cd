// Workbox and Serwist do not fit here. They tie a release to a version of the worker, which must either wait until
// every tab has closed, or take over open tabs and delete the files that those have yet to load. Here one worker
// serves several releases at once, each tab its own. Their precaching also cannot report progress or wait to be asked.
import { MANIFEST_FILE, type Manifest, type Release } from '../../shared/offline-manifest.ts';
import { fetchFile, fetchRelease } from './download.ts';
import type { OfflineCache } from './offline-cache.ts';
import { wordsFor } from './offline-error.ts';

const DOWNLOADS_AT_ONCE = 6;
const MOST_RESTARTS = 2;

export type OnProgress = (bytes: number, total: number) => void;

/** Saves a release, or the one that replaces it meanwhile. The caller holds the shelf. */
export async function saveBook(
  offlineCache: OfflineCache,
  release: Release,
  onProgress?: OnProgress,
  restarts = 0,
): Promise<void> {
  try {
    await saveRelease(offlineCache, release, onProgress);
  } catch (thrown) {
    if (wordsFor(thrown) !== 'offlineMismatch' || restarts === MOST_RESTARTS) throw thrown;
    const latest = await fetchRelease(offlineCache.base);
    if (latest.id === release.id) throw thrown;
    await saveBook(offlineCache, latest, onProgress, restarts + 1);
  }
}

/** Fetches what the shelf lacks, and only then makes the release current. A later try goes on from a failed one. */
async function saveRelease(offlineCache: OfflineCache, { id, bytes }: Release, onProgress?: OnProgress): Promise<void> {
  const manifest = (await offlineCache.manifest(id)) ?? (await fetchManifest(offlineCache, id));
  const queue = await offlineCache.missing(manifest.files);
  let done = queue.reduce((sum, file) => sum - file.bytes, bytes);
  const failures: unknown[] = [];
  const work = async (): Promise<void> => {
    for (let file = queue.pop(); file && failures.length === 0; file = queue.pop()) {
      await offlineCache.keep(file, await fetchFile(offlineCache.base, file));
      done += file.bytes;
      onProgress?.(done, bytes);
    }
  };
  onProgress?.(done, bytes);
  // Every download ends before a failure is told, so that none writes to the shelf after it is let go.
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, () => work().catch((thrown) => failures.push(thrown))));
  if (failures.length > 0) throw failures[0];
  await offlineCache.note('current', '', id);
}

async function fetchManifest(offlineCache: OfflineCache, id: string): Promise<Manifest> {
  const response = await fetchFile(offlineCache.base, { path: MANIFEST_FILE, hash: id, bytes: 1_000_000 });
  const manifest = (await response.json()) as Manifest;
  await offlineCache.note('releases', id, manifest);
  return manifest;
}
