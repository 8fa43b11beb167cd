import { element, byId } from '../../dom.ts';
import { settings, text } from '../../settings.ts';
import { connectExport, showName } from '../export-form.ts';
import { exportUnreadable } from '../export.ts';
import { readProgressFile } from '../file.ts';
import { newRecords } from '../merge.ts';
import { otherDrafts } from '../other-drafts.ts';
import { isPersistent } from '../persistence.ts';
import type { ProgressStore } from '../store.ts';

/** Connects the name field, and the export, import and reset buttons. */
export function connectTransfer(store: ProgressStore): void {
  connectExport(store, byId('pb-outcome'));
  byId('pb-export-unreadable').addEventListener('click', exportUnreadable);

  const picker = byId<HTMLInputElement>('pb-files');
  byId('pb-import').addEventListener('click', () => picker.click());
  picker.addEventListener('change', async () => {
    const files = [...(picker.files ?? [])];
    // Lets the same file be picked again.
    picker.value = '';
    byId('pb-outcome').replaceChildren();
    for (const file of files) byId('pb-outcome').append(await importFile(store, file));
  });

  byId('pb-reset').addEventListener('click', () => byId<HTMLDialogElement>('pb-reset-dialog').showModal());
  byId('pb-erase').addEventListener('click', () => {
    store.storage.erase();
    store.refresh();
    byId('pb-outcome').replaceChildren(element('p', {}, text('resetDone')));
  });
}

export function showTransfer(store: ProgressStore): void {
  showName(store);
  byId('pb-unreadable').hidden = store.storage.unreadable().length === 0;
  void isPersistent().then((isKept) => (byId('pb-may-clear').hidden = isKept));
}

async function importFile(store: ProgressStore, file: File): Promise<HTMLElement> {
  const result = await readProgressFile(file, settings().bookId);
  if ('reason' in result) {
    const reason = text(result.reason, result.values);
    return element('p', { class: 'refused' }, text('importRefused', { file: file.name, reason }));
  }
  const added = newRecords(store.history.records, result.records);
  const draftsBefore = otherDrafts(store.history).length;
  store.change(added);
  const sentences = [text(added.length > 0 ? 'importDone' : 'importNothingNew', { file: file.name })];
  if (otherDrafts(store.history).length > draftsBefore) sentences.push(text('importKeptDrafts'));
  const { problems } = store.storage;
  if (problems.has('full') || problems.has('blocked')) sentences.push(text('importNotSaved'));
  return element('p', {}, sentences.join(' '));
}
