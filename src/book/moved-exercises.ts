import type { Exercise } from './exercises.ts';
import { error, type Problem, startOf } from './problem.ts';

const ID = /^[^\s/\\:*?"<>|#.][^\\:*?"<>|#]*\/[^/\\:*?"<>|#]+$/;

/** Each id in a `formerly`, with the exercise that has it. `routes` are the site's pages. */
export function readMovedExercises(
  exercises: Exercise[],
  routes: string[],
  problems: Problem[],
): Map<string, Exercise> {
  const moved = new Map<string, Exercise>();
  for (const exercise of exercises) {
    for (const [index, id] of exercise.formerly.entries()) {
      const at = exercise.frontMatter?.locate(['formerly', index]) ?? startOf(exercise.file);
      const report = (message: string, hint: string): number => problems.push(error('bad-formerly', at, message, hint));
      const other = moved.get(id);
      if (!ID.test(id) || /\/\.|\/\/|\.mdx?$/.test(id)) {
        report(
          `\`${id}\` is not an exercise's id.`,
          'Write the part of its old address after /exercises/, as in `old-chapter/old-name`.',
        );
      } else if (routes.includes(`/exercises/${id}/`)) {
        report(
          `The site still has a page at /exercises/${id}/.`,
          'Remove it from `formerly`, or give that page another name.',
        );
      } else if (other)
        report(
          `\`${id}\` is already a former id of ${other.file}.`,
          'Keep it in one place: saved progress can go to only one.',
        );
      else moved.set(id, exercise);
    }
  }
  return moved;
}
