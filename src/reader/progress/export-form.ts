// The name field and the export button, which the progress page and the schedule both have.
import { element, byId } from '../dom.ts';
import { text } from '../settings.ts';
import { exportProgress } from './export.ts';
import type { ProgressStore } from './store.ts';

export function connectExport(store: ProgressStore, outcome: HTMLElement): void {
  const name = byId<HTMLInputElement>('pb-name');
  name.addEventListener('input', () => {
    const earlier = store.history.all('name');
    store.change([{ type: 'name', id: '', at: store.now(earlier), name: name.value.trim() }], earlier);
  });
  byId('pb-export').addEventListener('click', () => {
    exportProgress();
    outcome.replaceChildren(...(name.value.trim() ? [] : [element('p', {}, text('exportedNameless'))]));
  });
}

export function showName(store: ProgressStore): void {
  const field = byId<HTMLInputElement>('pb-name');
  const name = store.history.latest('name')?.name ?? '';
  if (field.value.trim() !== name) field.value = name;
}
