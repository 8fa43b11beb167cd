import type { Answer, Grading } from '../../../shared/grading.ts';
import type { Plan } from '../../../shared/plan.ts';

/** The book's data that is embedded in the report page. */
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
  /** The answer key. Absent if grading requires running code, or if the site was built without running the code. */
  key?: unknown;
  /** The grading functions of the exercise's kind. `runReport` adds them, because JSON cannot hold functions. */
  grading?: Grading<unknown>;
}

export function nameOf({ number, title }: CourseExercise): string {
  return `${number} ${title}`.trim();
}

export function isSelfReported({ grading, key }: CourseExercise): boolean {
  return key === undefined || !grading?.isRight;
}

/** Whether the answer is correct, or undefined for a self-reported exercise and for an answer in earlier words. */
export function regrade({ grading, key }: CourseExercise, answer: Answer): boolean | undefined {
  const isRight = key === undefined ? undefined : grading?.isRight?.(key, answer);
  return isRight === false && grading?.isOffered?.(key, answer) === false ? undefined : isRight;
}

export function normalisedAnswer({ grading, key }: CourseExercise, answer: Answer): string {
  return (key === undefined ? undefined : grading?.normalise?.(key, answer)) ?? answer.join('\n').trim();
}
