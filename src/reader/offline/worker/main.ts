// The service worker. It is the same file for every book and release: it learns of both from the site.
import { isNeverSaved } from '../../../shared/offline-manifest.ts';
import { pathOf } from '../address.ts';
import { FROM_HOST } from '../download.ts';
import { answer } from './answer.ts';
import { offlineCache, worker } from './scope.ts';
import { update } from './update.ts';

worker.addEventListener('install', (event) => event.waitUntil(worker.skipWaiting()));
worker.addEventListener('activate', (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener('fetch', (event) => {
  const { method, headers, url } = event.request;
  const { origin, pathname } = new URL(url);
  const path = pathOf(offlineCache.base, pathname);
  if (method !== 'GET' || origin !== location.origin || headers.has(FROM_HOST)) return;
  if (path !== undefined && !isNeverSaved(path)) event.respondWith(answer(event, path));
});

// A page sends its book's base. That of another book comes here while it has no worker of its own.
worker.addEventListener('message', (event) => {
  if (typeof event.data !== 'string') return;
  event.waitUntil(event.data === offlineCache.base ? update() : noteNeighbour(event.data));
});

async function noteNeighbour(base: string): Promise<void> {
  const path = pathOf(offlineCache.base, base);
  if (path && (await offlineCache.current())) await offlineCache.note('neighbours', path, true);
}
