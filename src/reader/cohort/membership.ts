// The cohort that the reader has joined, per book. Nothing here throws, even if storage fails.
import { settings } from '../settings.ts';
import { PARAMETERS, parseCohort, writeCohort, type Cohort, type CohortText } from './cohort.ts';

/** Version 1 has only `start`. */
const VERSION = 2;

function key(): string {
  return `proofbook:cohort:${JSON.stringify(settings().bookId)}`;
}

function stored(): Record<string, unknown> {
  try {
    return Object(JSON.parse(localStorage.getItem(key()) ?? '')) as Record<string, unknown>;
  } catch {
    return {};
  }
}

export function storedCohort(): Cohort | undefined {
  const data = stored();
  if (data.version !== 1 && data.version !== VERSION) return undefined;
  const cohort = parseCohort(Object.fromEntries(PARAMETERS.map((name) => [name, String(data[name] ?? '')])), 'en');
  return 'reason' in cohort ? undefined : cohort;
}

/** Stores or removes the cohort, and returns whether that worked. Never overwrites data from a newer site version. */
export function storeCohort(cohort: Cohort | undefined): boolean {
  if (Number(stored().version) > VERSION) return false;
  try {
    const written = cohort && writeCohort(cohort);
    // A saved copy of an older site can still read a cohort that is only a date.
    const version = Object.keys(written ?? {}).length > 1 ? VERSION : 1;
    if (written) localStorage.setItem(key(), JSON.stringify({ version, ...written }));
    else localStorage.removeItem(key());
    return true;
  } catch {
    return false;
  }
}

/** The URL's parameters, unparsed. Conflicting values are joined with commas, so `parseCohort` rejects them. */
export function cohortFromUrl(): CohortText | undefined {
  const query = new URLSearchParams(location.search);
  const given = PARAMETERS.filter((name) => query.has(name));
  const entries = given.map((name) => [name, [...new Set(query.getAll(name))].join(', ')] as const);
  return query.has('start') ? Object.fromEntries(entries) : undefined;
}

/** Gives `url` this cohort's parameters and no other's. */
export function withCohort(url: string, cohort: Cohort | undefined): string {
  const changed = new URL(url, location.href);
  for (const name of PARAMETERS) changed.searchParams.delete(name);
  for (const [name, value] of Object.entries(cohort ? writeCohort(cohort) : {})) changed.searchParams.set(name, value);
  return changed.href;
}
