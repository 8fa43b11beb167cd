// The service worker. The file is the same for every book and release, and reads their details from the site.
import { isNeverSaved } from '../../../shared/offline-manifest.ts';
import { pathOf } from '../address.ts';
import { NETWORK_ONLY_HEADER } from '../download.ts';
import { respond } from './respond.ts';
import { offlineCache, worker } from './scope.ts';
import { update } from './update.ts';

worker.addEventListener('install', (event) => event.waitUntil(worker.skipWaiting()));
worker.addEventListener('activate', (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener('fetch', (event) => {
  const { method, headers, url } = event.request;
  const { origin, pathname } = new URL(url);
  const path = pathOf(offlineCache.base, pathname);
  if (method !== 'GET' || origin !== location.origin || headers.has(NETWORK_ONLY_HEADER)) return;
  if (path !== undefined && !isNeverSaved(path)) event.respondWith(respond(event, path));
});

// Each page posts its book's base. A nested book's messages arrive here until that book has its own worker.
worker.addEventListener('message', (event) => {
  if (typeof event.data !== 'string') return;
  event.waitUntil(event.data === offlineCache.base ? update() : recordNestedBook(event.data));
});

async function recordNestedBook(base: string): Promise<void> {
  const path = pathOf(offlineCache.base, base);
  if (path && (await offlineCache.current())) await offlineCache.write('neighbours', path, true);
}
