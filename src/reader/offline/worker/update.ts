import { PREVIEW, type TabMessage } from '../../../shared/offline-manifest.ts';
import { fetchRelease } from '../download.ts';
import { errorKeyOf } from '../offline-error.ts';
import { saveBook } from '../save.ts';
import { FROM_NETWORK, offlineCache, worker } from './scope.ts';

/** Updates a saved book to the host's release, and sends the resulting state to the open tabs. */
export async function update(): Promise<void> {
  if (!(await offlineCache.current())) return;
  // Fetched before taking the lock, so that checks do not queue up behind a request that hangs.
  const hosted = await fetchRelease(offlineCache.base).catch(() => undefined);
  await offlineCache.withLock(async () => {
    const current = await offlineCache.current();
    if (!current) return;
    if (hosted?.id === PREVIEW) return uninstall();
    const inUse = [current, ...(await releasesOfTabs(current))];
    if (!hosted) return notifyTabs();
    if (hosted.id === current) return offlineCache.keepOnly(inUse).then(() => notifyTabs());

    // Fetched again, so that a release saved while we waited for the lock is not replaced by an older one.
    const latest = await fetchRelease(offlineCache.base).catch(() => hosted);
    try {
      await offlineCache.keepOnly([...inUse, latest.id]);
      await saveBook(offlineCache, latest);
      await notifyTabs();
    } catch (thrown) {
      if (errorKeyOf(thrown) === 'offlineFull') await offlineCache.keepOnly(inUse);
      await notifyTabs(latest.id);
    }
  });
}

/**
 * Returns the release of each open tab, and deletes the entries of closed tabs. Tabs that were opened before the book
 * was saved are assigned the current release.
 */
async function releasesOfTabs(current: string): Promise<(string | undefined)[]> {
  for (const { id } of await worker.clients.matchAll({ type: 'all' })) {
    if (!(await offlineCache.releaseOfTab(id))) await offlineCache.write('tabs', id, current).catch(() => undefined);
  }
  const releases = (await offlineCache.names('tabs')).map(async (id) => {
    // Unlike `matchAll`, this waits for a tab that is still loading.
    if (await worker.clients.get(id)) return offlineCache.releaseOfTab(id);
    await offlineCache.delete('tabs', id);
    return undefined;
  });
  return Promise.all(releases);
}

async function notifyTabs(failed?: string): Promise<void> {
  const current = await offlineCache.current();
  const notices = current ? (await offlineCache.manifest(current))?.notices : undefined;
  for (const tab of await worker.clients.matchAll()) {
    const shown = await offlineCache.releaseOfTab(tab.id);
    if (shown !== FROM_NETWORK)
      tab.postMessage({ base: offlineCache.base, shown, current, failed, notices } satisfies TabMessage);
  }
}

/** `serve` and `dev` use the same URL, so a copy saved from `serve` must be removed for the author to see `dev`. */
async function uninstall(): Promise<void> {
  await offlineCache.clear();
  await worker.registration.unregister();
  for (const tab of await worker.clients.matchAll()) {
    tab.postMessage({ base: offlineCache.base, current: PREVIEW } satisfies TabMessage);
  }
}
