import type { MovedIds } from '../../../shared/settings.ts';
import { ProgressHistory, statusOf, type Status } from '../../progress/history.ts';
import { mergeRecords } from '../../progress/merge.ts';
import type { RecordOf } from '../../progress/record.ts';
import type { Achievements } from '../timetable.ts';
import { regrade, type CourseExercise } from './course.ts';
import { groupByLearner, type Submission } from './group.ts';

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
  /** May be empty. */
  name: string;
  /** A prefix of the id, set when the name is empty or another learner has the same name. */
  tag?: string;
  fileNames: string[];
  exportedAt: number;
  /** By exercise id. Has only exercises that were attempted or whose solution was shown. */
  results: Map<string, Result>;
}

/** Builds the learners from the submitted files, sorted by name. */
export function gatherLearners(
  files: Submission[],
  exercises: CourseExercise[],
  language: string,
  moved?: MovedIds,
): Learner[] {
  const learners = groupByLearner(files).map((group) => learnerOf(group, exercises, moved));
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

function learnerOf(files: Submission[], exercises: CourseExercise[], moved?: MovedIds): Learner {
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
  return {
    id: history.all('learner')[0]?.id ?? '',
    name: names.findLast(Boolean) ?? '',
    fileNames: [...new Set(files.map(({ fileName }) => fileName))].sort(),
    exportedAt: Math.max(...files.map(({ exportedAt }) => exportedAt)),
    results,
    isRead: (id) => history.isRead(id),
    status: (id) => results.get(id)?.status,
  };
}

/** Tags each learner with a unique prefix of their id. The loop ends because no two learners have the same id. */
function assignTags(sameName: Learner[]): void {
  let length = MIN_TAG_LENGTH;
  while (new Set(sameName.map(({ id }) => id.slice(0, length))).size < sameName.length) length *= 2;
  for (const learner of sameName) learner.tag = learner.id.slice(0, length);
}
