// What a built site says about itself, so that it can be saved. Paths are from the base, and are not URL-encoded.
import { RUNTIME_FILE } from './settings.ts';
import type { OFFLINE_NOTICE_STRINGS } from './strings/offline.ts';

/** At the top of the site, since a worker serves only its own folder. */
export const WORKER_FILE = 'offline-worker.js';
export const RELEASE_FILE = 'offline/release.json';
export const MANIFEST_FILE = 'offline/files.json';
export const NOT_FOUND_FILE = '404.html';

/** Readers download the editions separately, and runtimes have their own cache. */
export function isNeverSaved(path: string): boolean {
  return path.startsWith('downloads/') || RUNTIME_FILE.test(path);
}

/** How many hexadecimal digits of a SHA-256 name a file. */
export const HASH_LENGTH = 32;

/** One deployment. It is small, as every page of a saved book asks for it. */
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
  /** Here and not in every page, as only readers who have saved the book need them. */
  notices: typeof OFFLINE_NOTICE_STRINGS;
  files: SiteFile[];
}

/** What the worker tells each open tab. */
export interface TabNews {
  base: string;
  /** The release that the tab shows. */
  shown?: string;
  /** The release that a reload would show. Absent when the book is not saved. */
  current?: string;
  /** A newer release that could not be saved. */
  failed?: string;
  notices?: Manifest['notices'];
}
