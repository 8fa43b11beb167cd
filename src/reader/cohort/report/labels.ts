import { MARK_WORDS } from '../../../shared/strings/progress.ts';
import { element } from '../../dom.ts';
import type { Status } from '../../progress/history.ts';
import { LAST_TIME } from '../../progress/record.ts';
import { text } from '../../settings.ts';
import { localDay, type Day } from '../dates.ts';
import { isSelfReported, type CourseExercise } from './course.ts';
import type { Learner } from './learners.ts';

export function labelOf({ name, tag }: Learner): string {
  const shown = name || text('reportNoName');
  return tag === undefined ? shown : text('reportTagged', { name: shown, tag });
}

/** Adds "self-reported" to `words` where the report has only the learner's file to go by. */
export function qualified(words: string, exercise: CourseExercise): string {
  return isSelfReported(exercise) ? text('reportTagged', { name: words, tag: text('reportSelfReported') }) : words;
}

export function markOf(status: Status, exercise: CourseExercise): HTMLElement {
  const words = qualified(text(MARK_WORDS[status]), exercise);
  return element('span', { class: 'progress-mark', 'data-mark': status, role: 'img', title: words });
}

/** Absent if the file's time is none that a clock could give. */
export function exportDay({ exportedAt }: Learner): Day | undefined {
  return exportedAt >= 0 && exportedAt <= LAST_TIME ? localDay(new Date(exportedAt)) : undefined;
}
