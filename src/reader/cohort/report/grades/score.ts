import type { Tally } from '../../../../shared/grade-rules.ts';
import { byTime } from '../../../progress/record.ts';
import { statusOf } from '../../../progress/history.ts';
import type { CourseExercise } from '../course.ts';
import type { Learner } from '../learners.ts';

/** `learners` are one person's. Their work is taken together, so a fresh browser does not undo a wrong answer. */
export function tally(learners: Learner[], exercises: CourseExercise[]): Tally {
  const counts = { first: 0, later: 0, shown: 0 };
  for (const { id, grading } of exercises) {
    const results = learners.flatMap((learner) => learner.results.get(id) ?? []);
    const attempts = results.flatMap((it) => it.attempts).sort(byTime);
    const status = statusOf({ attempts, shownAt: Math.min(...results.map((it) => it.shownAt ?? Infinity)) });
    // Running the tests is how code is written, and code cannot be guessed.
    const isCode = grading !== undefined && !grading.isRight;
    if (status === 'assisted') counts.shown++;
    else if (status === 'solved') counts[isCode || attempts[0]?.correct ? 'first' : 'later']++;
  }
  return counts;
}

/** To two decimal places. */
export function score(counts: Tally, rule: Tally, exercises: number, outOf: number): number {
  const earned = counts.first * rule.first + counts.later * rule.later + counts.shown * rule.shown;
  return Math.round((earned * outOf * 100) / exercises) / 100;
}
