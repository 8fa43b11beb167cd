import { element } from '../dom.ts';
import { settings } from '../settings.ts';
import { writeProgressFile } from './file.ts';
import { postponeReminder } from './persistence.ts';
import { randomId } from './storage.ts';
import { progress } from './store.ts';

/** Browsers may start a download well after the click. */
const DOWNLOAD_LIFETIME = 60_000;

export function exportProgress(): void {
  const store = progress();
  // The learner id is created only on export, so a second device that imports a file first reuses that file's id.
  if (!store.history.latest('learner')) store.change([{ type: 'learner', id: randomId(), at: store.now() }]);
  const { bookId } = settings();
  const name = store.history.latest('name')?.name ?? '';
  download([bookId, 'progress', name], writeProgressFile(bookId, store.history.records, Date.now()));
  postponeReminder(bookId);
}

export function exportUnreadable(): void {
  const entries = Object.fromEntries(progress().storage.unreadable());
  download([settings().bookId, 'unreadable'], JSON.stringify(entries, null, 2));
}

function download(nameParts: string[], json: string): void {
  const words = nameParts.join(' ').match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  const href = URL.createObjectURL(new Blob([json], { type: 'application/json' }));
  element('a', { href, download: `${words.join('-')}.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME);
}
