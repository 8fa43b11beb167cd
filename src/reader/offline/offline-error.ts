import type { OFFLINE_PAGE_STRINGS } from '../../shared/strings/offline.ts';

type Words = keyof typeof OFFLINE_PAGE_STRINGS;

/** A failure, with the words that explain it to the reader. */
export class OfflineError extends Error {
  readonly words: Words;
  readonly file: string;

  constructor(words: Words, file = '') {
    super(words);
    this.words = words;
    this.file = file;
  }
}

/** Every fault of the network is a `OfflineError`, so any other comes from storage. */
export function wordsFor(thrown: unknown): Words {
  if (thrown instanceof OfflineError) return thrown.words;
  return thrown instanceof Error && thrown.name === 'QuotaExceededError' ? 'offlineFull' : 'offlineBlocked';
}
