// Reads a lock that Git has merged. A key says all about its program, so both branches' records are true together.
import type { Result } from '../result.ts';
import { LOCK_VERSION, parseLock, resultsOf } from './format.ts';

export const CONFLICT_MARKER = /^(<{7}|\|{7}|={7}|>{7})/;
const CONFLICT = /^<{7}.*\n([^]*?)(?:^\|{7}.*\n[^]*?)?^={7}\n([^]*?)^>{7}.*\n?/gm;
const ENTRY = /^ {4}("(?:[^"\\]|\\.)*"): (\{.*\}),?$/;
const FRAME = /^(\{|\}| {2}"version": 2,| {2}"(results|reads)": \{| {2}\},?|)$/;

type Entry = [key: string, result: Result];

/** Version 2 by its lines, which needs neither the commas nor the markers to be right. */
function readLines(source: string): Entry[] | undefined {
  const lines = source.split('\n').filter((line) => !FRAME.test(line) && !CONFLICT_MARKER.test(line));
  try {
    const entries = lines.map((line) => {
      const [, key = '', value = ''] = ENTRY.exec(line) ?? [];
      return [JSON.parse(key) as string, JSON.parse(value) as unknown] as const;
    });
    const reads = Object.fromEntries(entries.filter(([key]) => !key.includes(':')));
    const found = entries
      .filter(([key]) => key.includes(':'))
      .map(([key, value]) => resultsOf({ version: LOCK_VERSION, results: { [key]: value }, reads }));
    const isWhole = /^\}$/m.test(source) && !found.includes(undefined);
    return isWhole ? found.flatMap((results) => [...(results ?? [])]) : undefined;
  } catch {
    return undefined;
  }
}

/** Every record of both branches, so a key may come twice. Gives nothing if some part cannot be read. */
export function readMerged(source: string): Entry[] | undefined {
  const readSide = (side: string): Entry[] | undefined => {
    const text = source.replace(CONFLICT, side);
    const parsed = parseLock(text);
    return parsed instanceof Map ? [...parsed] : readLines(text);
  };
  const whole = readLines(source);
  if (whole) return whole;
  // In version 1 a record has many lines, so each side has to be read by itself.
  const [theirs, ours] = [readSide('$2'), readSide('$1')];
  return theirs && ours && [...theirs, ...ours];
}
