// The progress page. Its markup is in src/site/routes/progress.astro.
import { progress } from '../store.ts';
import { showOtherDrafts } from './drafts.ts';
import { offerTicks, showTotals } from './totals.ts';
import { offerTransfer, showTransfer } from './transfer.ts';

export function runOverview(): void {
  const store = progress();
  function show(): void {
    showTotals(store.history);
    showOtherDrafts(store);
    showTransfer(store);
  }
  offerTicks(store);
  offerTransfer(store);
  show();
  store.subscribe(show);
}
