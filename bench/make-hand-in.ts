import type { ChoiceKey } from '../src/exercises/choice/grading.ts';
import type { PredictKey } from '../src/exercises/predict/grading.ts';
import type { ShortKey } from '../src/exercises/short/grading.ts';
import type { VariantsKey } from '../src/exercises/variants/grading.ts';
import type { Course, CourseExercise } from '../src/reader/cohort/report/course.ts';
import { writeProgressFile } from '../src/reader/progress/file.ts';
import type { ProgressRecord } from '../src/reader/progress/record.ts';
import type { Answer } from '../src/shared/grading.ts';

const NAMES = ['Learner', 'Ученик', '学習者', 'Élève'];
const CODE_LINE = '    let total: u32 = items.iter().map(Item::weight).sum();\n';

export const learnerName = (number: number): string => `${NAMES[number % NAMES.length]} ${number + 1}`;

/** The file of a learner who went through the whole course: about two tries and a draft an exercise, and some reviews. */
export function makeHandIn(bookId: string, course: Course, number: number, random: () => number): string {
  let time = 1_800_000_000_000;
  const now = (): number => (time += Math.ceil(random() * 600_000));
  const records: ProgressRecord[] = course.chapters.map(({ id }) => ({ type: 'chapter', id, at: now(), read: true }));
  for (const [index, exercise] of course.exercises.entries()) {
    const { id } = exercise;
    const attempt = (answer: Answer, correct: boolean): unknown =>
      records.push({ type: 'attempt', id, at: now(), answer, correct });
    const right = rightAnswer(exercise, number);
    const near = exercise.kind === 'predict' ? ['ran', right[1] ?? ''] : right;
    const wrong = (): Answer => near.with(-1, `${near.at(-1)} ${Math.floor(random() ** 2 * 6)}`);
    while (random() < 0.2 + (index % 7) * 0.08) attempt(wrong(), false);
    if (random() < 0.08) records.push({ type: 'shown', id, at: now() });
    records.push({ type: 'draft', id, at: now(), answer: right });
    attempt(...(random() < 0.95 ? ([right, true] as const) : ([wrong(), false] as const)));
    if (random() < 0.3) attempt(right, true);
  }
  records.push(
    { type: 'name', id: '', at: now(), name: learnerName(number) },
    { type: 'learner', id: random().toString(36).slice(2) + number, at: now() },
  );
  return writeProgressFile(bookId, records, now());
}

function rightAnswer({ kind, key }: CourseExercise, learner: number): Answer {
  if (key === undefined) return [`fn answer_${learner}() {\n${CODE_LINE.repeat(16)}}`];
  if (kind === 'choice') return (key as ChoiceKey).right;
  if (kind === 'short') return (key as ShortKey).answers.slice(0, 1);
  if (kind !== 'predict') return (key as VariantsKey).right[0] ?? [];
  const { outcome, stdout } = key as PredictKey;
  return outcome === 'ran' ? [outcome, stdout] : [outcome];
}
