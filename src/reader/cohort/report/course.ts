import { GRADINGS } from '../../../exercises/gradings.ts';
import type { Answer } from '../../../shared/grading.ts';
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
}

export function nameOf({ number, title }: CourseExercise): string {
  return `${number} ${title}`.trim();
}

export function isSelfReported({ kind, key }: CourseExercise): boolean {
  return key === undefined || !GRADINGS[kind];
}

/** Absent for a self-reported exercise. */
export function regrade({ kind, key }: CourseExercise, answer: Answer): boolean | undefined {
  return key === undefined ? undefined : GRADINGS[kind]?.isRight(key as never, answer);
}

export function gistOf({ kind, key }: CourseExercise, answer: Answer): string {
  return (key === undefined ? undefined : GRADINGS[kind]?.gist(key as never, answer)) ?? answer.join('\n').trim();
}
