// The part of a service worker's API that is used. TypeScript's own types for it clash with those of the DOM.
import { OfflineCache } from '../offline-cache.ts';

interface Client {
  id: string;
  postMessage(message: unknown): void;
}

interface LastingEvent {
  waitUntil(work: Promise<unknown>): void;
}

export interface FetchEvent extends LastingEvent {
  request: Request;
  clientId: string;
  /** The tab or worker that the response will start, if any. */
  resultingClientId: string;
  respondWith(response: Promise<Response>): void;
}

interface Events {
  install: LastingEvent;
  activate: LastingEvent;
  message: LastingEvent & { data: unknown };
  fetch: FetchEvent;
}

export const worker = globalThis as unknown as {
  registration: ServiceWorkerRegistration;
  clients: {
    claim(): Promise<void>;
    get(id: string): Promise<Client | undefined>;
    matchAll(options?: { type: 'all' }): Promise<Client[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): void;
};

export const offlineCache = new OfflineCache(worker.registration.scope);

/** In place of a release, for a tab whose page came from the host: so must all that it loads. */
export const ON_HOST = 'host';
