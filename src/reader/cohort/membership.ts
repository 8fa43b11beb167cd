// The start date of the cohort that the reader has joined, per book. Nothing here throws, even if storage fails.
import { settings } from '../settings.ts';
import { parseDay, type Day } from './dates.ts';

const VERSION = 1;

function key(): string {
  return `proofbook:cohort:${JSON.stringify(settings().bookId)}`;
}

function stored(): { version?: unknown; start?: unknown } {
  try {
    return Object(JSON.parse(localStorage.getItem(key()) ?? '')) as object;
  } catch {
    return {};
  }
}

export function storedStart(): Day | undefined {
  const { version, start } = stored();
  return version === VERSION && parseDay(String(start), 'en') === start ? String(start) : undefined;
}

/** Stores or removes the date, and returns whether that worked. Never overwrites data from a newer site version. */
export function storeStart(start: Day | undefined): boolean {
  if (Number(stored().version) > VERSION) return false;
  try {
    if (start) localStorage.setItem(key(), JSON.stringify({ version: VERSION, start }));
    else localStorage.removeItem(key());
    return true;
  } catch {
    return false;
  }
}

/** The URL's `start` parameter, unparsed. Conflicting values are joined with commas, so `parseDay` rejects them. */
export function startFromUrl(): string | undefined {
  const starts = new Set(new URLSearchParams(location.search).getAll('start'));
  return starts.size > 0 ? [...starts].join(', ') : undefined;
}
