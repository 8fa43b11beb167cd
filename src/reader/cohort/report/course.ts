import type { Answer, Grading } from '../../../shared/grading.ts';
import type { Plan } from '../../../shared/plan.ts';

/** What the report page carries of the book. */
export interface Course {
  chapters: { id: string; name: string }[];
  exercises: CourseExercise[];
  plan?: Plan;
}

export interface CourseExercise {
  id: string;
  url: string;
  number: string;
  title: string;
  kind: string;
  /** An index into `Course.chapters`. */
  chapter: number;
  /** Absent where grading would take running code, or the site was built without running it. */
  key?: unknown;
  /** Its kind's. `runReport` adds it, since a page's data holds no functions. */
  grading?: Grading<unknown>;
}

export function nameOf({ number, title }: CourseExercise): string {
  return `${number} ${title}`.trim();
}

export function isSelfReported({ grading, key }: CourseExercise): boolean {
  return key === undefined || !grading?.isRight;
}

/** Absent for a self-reported exercise. */
export function regrade({ grading, key }: CourseExercise, answer: Answer): boolean | undefined {
  return key === undefined ? undefined : grading?.isRight?.(key, answer);
}

export function normalisedAnswer({ grading, key }: CourseExercise, answer: Answer): string {
  return (key === undefined ? undefined : grading?.normalise?.(key, answer)) ?? answer.join('\n').trim();
}
