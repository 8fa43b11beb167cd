import type { ProgressFile } from '../../progress/file.ts';
import { senderKey, type Sender } from './files/lms-path.ts';

export interface Submission extends Pick<ProgressFile, 'records' | 'exportedAt'> {
  fileName: string;
  sender?: Sender;
}

/** Two files belong to the same learner if they share a learner id, directly or through other files. */
export function groupByLearner(files: Submission[]): Submission[][] {
  const idsOf = new Map(
    files.map((file) => [file, file.records.filter(({ type }) => type === 'learner').map(({ id }) => id)]),
  );
  const filesWith = new Map<string, Submission[]>();
  for (const [file, ids] of idsOf) for (const id of ids) filesWith.set(id, [...(filesWith.get(id) ?? []), file]);

  const left = new Set(files);
  const groups: Submission[][] = [];
  for (const first of left) {
    // Iterating over a Set also visits items that are added during the loop.
    const group = new Set([first]);
    for (const file of group) {
      left.delete(file);
      for (const id of idsOf.get(file) ?? []) {
        for (const other of filesWith.get(id) ?? []) group.add(other);
        filesWith.delete(id);
      }
    }
    groups.push([...group]);
  }
  return groups;
}

/** Two people who handed in one browser's progress stay two people. */
export function splitBySender(group: Submission[]): Submission[][] {
  const bySender = Map.groupBy(group, ({ sender }) => sender && senderKey(sender));
  return bySender.size - Number(bySender.has(undefined)) > 1 ? [...bySender.values()] : [group];
}
