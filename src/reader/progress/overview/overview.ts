// The progress page. Its markup is in src/site/routes/progress.astro.
import { progress } from '../store.ts';
import { showOtherDrafts } from './drafts.ts';
import { connectCheckboxes, showTotals } from './totals.ts';
import { connectTransfer, showTransfer } from './transfer.ts';

export function runOverview(): void {
  const store = progress();
  function show(): void {
    showTotals(store.history);
    showOtherDrafts(store);
    showTransfer(store);
  }
  connectCheckboxes(store);
  connectTransfer(store);
  show();
  store.subscribe(show);
}
