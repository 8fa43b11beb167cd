import type { OFFLINE_PAGE_STRINGS } from '../../shared/strings/offline.ts';

type ErrorKey = keyof typeof OFFLINE_PAGE_STRINGS;

/** A failure, with the key of the interface string that explains it to the reader. */
export class OfflineError extends Error {
  readonly stringKey: ErrorKey;
  readonly file: string;

  constructor(stringKey: ErrorKey, file = '') {
    super(stringKey);
    this.stringKey = stringKey;
    this.file = file;
  }
}

/** Network failures are always thrown as `OfflineError`, so any other error comes from storage. */
export function errorKeyOf(thrown: unknown): ErrorKey {
  if (thrown instanceof OfflineError) return thrown.stringKey;
  return thrown instanceof Error && thrown.name === 'QuotaExceededError' ? 'offlineFull' : 'offlineBlocked';
}
