import { download, nameWords } from '../download.ts';
import { settings } from '../settings.ts';
import { writeProgressFile } from './file.ts';
import { postponeReminder } from './persistence.ts';
import { randomId } from './storage.ts';
import { progress } from './store.ts';

export function exportProgress(): void {
  const store = progress();
  // The learner id is created only on export, so a second device that imports a file first reuses that file's id.
  if (!store.history.latest('learner')) store.change([{ type: 'learner', id: randomId(), at: store.now() }]);
  const { bookId } = settings();
  const name = store.history.latest('name')?.name ?? '';
  saveJson([bookId, 'progress', name], writeProgressFile(bookId, store.history.records, Date.now()));
  postponeReminder(bookId);
}

export function exportUnreadable(): void {
  const entries = Object.fromEntries(progress().storage.unreadable());
  saveJson([settings().bookId, 'unreadable'], JSON.stringify(entries, null, 2));
}

function saveJson(nameParts: string[], json: string): void {
  download(`${nameWords(nameParts.join(' ')).join('-')}.json`, 'application/json', json);
}
