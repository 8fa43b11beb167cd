// The files that describe a built site for offline saving. Paths are relative to the base, and are not URL-encoded.
import { RUNTIME_FILE } from './settings.ts';
import type { OFFLINE_NOTICE_STRINGS } from './strings/offline.ts';

/** At the site's root, because a service worker controls only its own folder and those below it. */
export const WORKER_FILE = 'offline-worker.js';
export const RELEASE_FILE = 'offline/release.json';
export const MANIFEST_FILE = 'offline/files.json';
export const NOT_FOUND_FILE = '404.html';

/** Readers download the editions separately, and runtimes have their own cache. */
export function isNeverSaved(path: string): boolean {
  return path.startsWith('downloads/') || RUNTIME_FILE.test(path);
}

/** The number of hexadecimal digits of a file's SHA-256 hash that are kept. */
export const HASH_LENGTH = 32;

/** Identifies one deployment. It is small, because it is fetched on every page view of a saved book. */
export interface Release {
  version: 1;
  /** The hash of the manifest, or `PREVIEW`. */
  id: string;
  bytes: number;
}

/** The release that `dev` reports. */
export const PREVIEW = 'preview';

export interface SiteFile {
  path: string;
  hash: string;
  bytes: number;
}

export interface Manifest {
  version: 1;
  /** Stored here instead of in every page, because only readers who have saved the book need these strings. */
  notices: typeof OFFLINE_NOTICE_STRINGS;
  files: SiteFile[];
}

/** The message that the service worker posts to each open tab. */
export interface TabMessage {
  base: string;
  /** The release that the tab shows. */
  shown?: string;
  /** The release that a reload would show. Absent when the book is not saved. */
  current?: string;
  /** A newer release that could not be saved. */
  failed?: string;
  notices?: Manifest['notices'];
}
