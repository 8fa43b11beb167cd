import { byTime, identity, type ProgressRecord } from './record.ts';

/** The union of the sets, oldest first. No record is lost, and the order of the sets does not matter. */
export function mergeRecords(...sets: ProgressRecord[][]): ProgressRecord[] {
  return [...new Map(sets.flat().map((record) => [identity(record), record])).values()].sort(byTime);
}

/** What merging `incoming` would add to `known`. */
export function newRecords(known: ProgressRecord[], incoming: ProgressRecord[]): ProgressRecord[] {
  const identities = new Set(known.map(identity));
  return mergeRecords(incoming).filter((record) => !identities.has(identity(record)));
}
