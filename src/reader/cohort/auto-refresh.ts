import { progress } from '../progress/store.ts';
import { localDay } from './dates.ts';

const MINUTE = 60_000;

/** Calls `show` now, after each change to storage, and when midnight passes with the page open. */
export function autoRefresh(show: () => void): void {
  let shownOn = localDay();
  show();
  progress().subscribe(show);
  setInterval(() => {
    if (shownOn !== localDay()) show();
    shownOn = localDay();
  }, MINUTE);
}
