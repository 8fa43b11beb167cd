// Types for the parts of the service worker API that we use. TypeScript's own types conflict with the DOM types.
import { OfflineCache } from '../offline-cache.ts';

interface Client {
  id: string;
  postMessage(message: unknown): void;
}

interface ExtendableEvent {
  waitUntil(work: Promise<unknown>): void;
}

export interface FetchEvent extends ExtendableEvent {
  request: Request;
  clientId: string;
  /** The id of the tab or worker that this response will create, if any. */
  resultingClientId: string;
  respondWith(response: Promise<Response>): void;
}

interface Events {
  install: ExtendableEvent;
  activate: ExtendableEvent;
  message: ExtendableEvent & { data: unknown };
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

/** Stored instead of a release id for a tab whose page came from the network. All its requests go there too. */
export const FROM_NETWORK = 'host';
