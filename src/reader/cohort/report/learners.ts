import type { Answer } from '../../../shared/grading.ts';
import type { MovedIds } from '../../../shared/settings.ts';
import { ProgressHistory, statusOf, type Status } from '../../progress/history.ts';
import { mergeRecords } from '../../progress/merge.ts';
import { byTime, type RecordOf } from '../../progress/record.ts';
import type { Achievements } from '../timetable.ts';
import { regrade, type CourseExercise } from './course.ts';
import { markNamesakes, senderKey, type Sender } from './files/lms-path.ts';
import { groupByLearner, splitBySender, type Submission } from './group.ts';

const MIN_TAG_LENGTH = 4;

export interface Result {
  status: Status;
  /** `claimed` is the result in the file. `correct` is the regraded result, or `claimed` if regrading is impossible. */
  attempts: (RecordOf<'attempt'> & { claimed: boolean })[];
  shownAt?: number;
}

export interface Learner extends Achievements {
  /** The earliest of their ids. */
  id: string;
  /** Unlike `id`, it differs between two people who handed in one file. */
  key: string;
  /** From their files, or else from the files' paths. May be empty. */
  name: string;
  /** The name in each of their files. These differ if people shared a browser. */
  fileOwners: string[];
  senders: Sender[];
  /** Someone else handed in a file with the same id. */
  isCopied: boolean;
  /** Set when the name is empty or another learner has it: the start of the id, or the sender of a copied file. */
  tag?: string;
  fileNames: string[];
  exportedAt: number;
  /** By exercise id. Has only exercises that were attempted or whose solution was shown. */
  results: Map<string, Result>;
  draft(exercise: string): Answer | undefined;
}

/** Builds the learners from the submitted files, sorted by name. */
export function gatherLearners(
  files: Submission[],
  exercises: CourseExercise[],
  language: string,
  moved?: MovedIds,
): Learner[] {
  const learners = groupByLearner(markNamesakes(files))
    .map(splitBySender)
    .flatMap((groups) => groups.map((group) => learnerOf(group, groups.length > 1, exercises, moved)));
  for (const sameName of Map.groupBy(learners, ({ name }) => normaliseName(name)).values()) {
    if (sameName.length > 1 || !sameName[0]?.name) assignTags(sameName);
  }
  const { compare } = new Intl.Collator(language, { numeric: true });
  return learners.sort((a, b) => compare(a.name, b.name) || compare(a.id, b.id));
}

/** Ignores differences in case, white space, invisible characters and Unicode form. */
export function normaliseName(name: string): string {
  return name
    .normalize('NFKC')
    .replace(/[\s\p{Cf}]+/gu, '')
    .toLowerCase();
}

export function countWith(learner: Learner, status: Status, exercises: CourseExercise[]): number {
  return exercises.filter(({ id }) => learner.status(id) === status).length;
}

function learnerOf(files: Submission[], isCopied: boolean, exercises: CourseExercise[], moved?: MovedIds): Learner {
  const sets = files.map(({ records }) => records);
  const history = new ProgressHistory(sets.length > 1 ? mergeRecords(...sets) : (sets[0] ?? []), moved);
  const results = new Map<string, Result>();
  for (const exercise of exercises) {
    const { attempts: recorded, shownAt } = history.exercise(exercise.id);
    const attempts = recorded.map(({ type, id, at, answer, correct: claimed }) => {
      return { type, id, at, answer, claimed, correct: regrade(exercise, answer) ?? claimed };
    });
    const status = statusOf({ attempts, shownAt });
    if (status) results.set(exercise.id, { status, attempts, shownAt });
  }
  const names = history.all('name').map(({ name }) => name.trim());
  const senders = files.flatMap(({ sender }) => sender ?? []);
  const id = history.all('learner')[0]?.id ?? '';
  return {
    id,
    key: JSON.stringify([id, isCopied && senders[0] && senderKey(senders[0])]),
    name: names.findLast(Boolean) ?? senders[0]?.name ?? '',
    fileOwners: sets.flatMap(
      (records) =>
        records
          .filter((it) => it.type === 'name')
          .sort(byTime)
          .at(-1)?.name ?? [],
    ),
    senders,
    isCopied,
    fileNames: [...new Set(files.map(({ fileName }) => fileName))].sort(),
    exportedAt: Math.max(...files.map(({ exportedAt }) => exportedAt)),
    results,
    draft: (exercise) => history.latest('draft', exercise)?.answer,
    isRead: (chapter) => history.isRead(chapter),
    status: (exercise) => results.get(exercise)?.status,
  };
}

function assignTags(sameName: Learner[]): void {
  const ids = [...new Set(sameName.map(({ id }) => id))];
  let length = MIN_TAG_LENGTH;
  while (new Set(ids.map((id) => id.slice(0, length))).size < ids.length) length *= 2;
  for (const learner of sameName) {
    const sender = learner.isCopied ? learner.senders[0] : undefined;
    learner.tag = sender ? `${sender.name} ${sender.id}` : learner.id.slice(0, length);
  }
}
