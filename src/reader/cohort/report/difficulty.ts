import type { Answer } from '../../../shared/grading.ts';
import { normalisedAnswer, type CourseExercise } from './course.ts';
import type { Learner, Result } from './learners.ts';

/** Exercises tried by less than this share of the class have too little data, so they are ranked last. */
const MIN_TRIED_SHARE = 0.1;

export interface Difficulty {
  exercise: CourseExercise;
  tried: number;
  /** The number of learners whose first answer was wrong, or who viewed the solution before answering. */
  missed: number;
  /** `count` counts learners, not attempts, so one learner who repeats an answer does not make it common. */
  commonWrong?: { answer: Answer; count: number };
}

/** Every exercise that somebody missed or answered wrongly, hardest first. */
export function rankByDifficulty(exercises: CourseExercise[], learners: Learner[]): Difficulty[] {
  const hasEnoughData = ({ tried }: Difficulty): number => Number(tried >= learners.length * MIN_TRIED_SHARE);
  return exercises
    .map((exercise) => {
      const results = learners.flatMap((learner) => learner.results.get(exercise.id) ?? []);
      const missed = results.filter(isMissed).length;
      return { exercise, tried: results.length, missed, commonWrong: commonWrong(exercise, results) };
    })
    .filter(({ missed, commonWrong }) => missed > 0 || commonWrong)
    .sort(
      (a, b) => hasEnoughData(b) - hasEnoughData(a) || b.missed / b.tried - a.missed / a.tried || b.missed - a.missed,
    );
}

function isMissed({ attempts: [first], shownAt = Infinity }: Result): boolean {
  return !first?.correct || shownAt <= first.at;
}

function commonWrong(exercise: CourseExercise, results: Result[]): Difficulty['commonWrong'] {
  const tallies = new Map<string, { answer: Answer; count: number; lastFrom?: Result }>();
  let most: Difficulty['commonWrong'];
  for (const result of results) {
    for (const { answer } of result.attempts.filter(({ correct }) => !correct)) {
      const normalised = normalisedAnswer(exercise, answer);
      const tally = tallies.get(normalised) ?? { answer, count: 0 };
      if (tally.lastFrom === result) continue;
      tallies.set(normalised, Object.assign(tally, { count: tally.count + 1, lastFrom: result }));
      if (tally.count > (most?.count ?? 0)) most = { answer: tally.answer, count: tally.count };
    }
  }
  return most;
}
