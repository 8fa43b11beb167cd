import { showMarks } from './marks.ts';
import { showStorageProblems } from './notice.ts';
import { trackReading, updateContinueButton } from './place.ts';
import { progress } from './store.ts';

/** Runs on every page: shows progress marks and storage notices, and records the reading position. */
export function trackProgress(): void {
  const store = progress();
  function show(): void {
    showMarks(store.history);
    updateContinueButton(store.history);
    showStorageProblems(store.storage.problems);
  }
  show();
  store.subscribe(show);
  trackReading(store);
}
