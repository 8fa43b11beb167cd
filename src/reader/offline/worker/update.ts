import { PREVIEW, type TabNews } from '../../../shared/offline-manifest.ts';
import { fetchRelease } from '../download.ts';
import { wordsFor } from '../offline-error.ts';
import { saveBook } from '../save.ts';
import { ON_HOST, offlineCache, worker } from './scope.ts';

/** Brings a saved book up to date with the host, and tells the open tabs how things stand. */
export async function update(): Promise<void> {
  if (!(await offlineCache.current())) return;
  // Asked before taking a turn, so that checks do not queue up behind a network that never answers.
  const hosted = await fetchRelease(offlineCache.base).catch(() => undefined);
  await offlineCache.exclusively(async () => {
    const current = await offlineCache.current();
    if (!current) return;
    if (hosted?.id === PREVIEW) return stepAside();
    const inUse = [current, ...(await releasesOfTabs(current))];
    if (!hosted) return tellTabs();
    if (hosted.id === current) return offlineCache.keepOnly(inUse).then(() => tellTabs());

    // Asked again, as a release that came while this check waited must not give way to an older one.
    const latest = await fetchRelease(offlineCache.base).catch(() => hosted);
    try {
      await offlineCache.keepOnly([...inUse, latest.id]);
      await saveBook(offlineCache, latest);
      await tellTabs();
    } catch (thrown) {
      if (wordsFor(thrown) === 'offlineFull') await offlineCache.keepOnly(inUse);
      await tellTabs(latest.id);
    }
  });
}

/** Forgets tabs that have closed. Those that were open before the book was saved are given the current release. */
async function releasesOfTabs(current: string): Promise<(string | undefined)[]> {
  for (const { id } of await worker.clients.matchAll({ type: 'all' })) {
    if (!(await offlineCache.releaseOfTab(id))) await offlineCache.note('tabs', id, current).catch(() => undefined);
  }
  const releases = (await offlineCache.names('tabs')).map(async (id) => {
    // Unlike `matchAll`, this waits for a tab that is still loading.
    if (await worker.clients.get(id)) return offlineCache.releaseOfTab(id);
    await offlineCache.forget('tabs', id);
    return undefined;
  });
  return Promise.all(releases);
}

async function tellTabs(failed?: string): Promise<void> {
  const current = await offlineCache.current();
  const notices = current ? (await offlineCache.manifest(current))?.notices : undefined;
  for (const tab of await worker.clients.matchAll()) {
    const shown = await offlineCache.releaseOfTab(tab.id);
    if (shown !== ON_HOST)
      tab.postMessage({ base: offlineCache.base, shown, current, failed, notices } satisfies TabNews);
  }
}

/** `serve` and `dev` share an address, and an author who saved the one must still see the other. */
async function stepAside(): Promise<void> {
  await offlineCache.clear();
  await worker.registration.unregister();
  for (const tab of await worker.clients.matchAll()) {
    tab.postMessage({ base: offlineCache.base, current: PREVIEW } satisfies TabNews);
  }
}
