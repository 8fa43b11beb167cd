import { MARK_STRING_KEYS } from '../../../shared/strings/progress.ts';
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

/** Adds "self-reported" to `label` if the report cannot grade the exercise itself. */
export function tagIfSelfReported(label: string, exercise: CourseExercise): string {
  return isSelfReported(exercise) ? text('reportTagged', { name: label, tag: text('reportSelfReported') }) : label;
}

export function markOf(status: Status, exercise: CourseExercise): HTMLElement {
  const label = tagIfSelfReported(text(MARK_STRING_KEYS[status]), exercise);
  return element('span', { class: 'progress-mark', 'data-mark': status, role: 'img', title: label });
}

/** Undefined if the file's timestamp is out of range. */
export function exportDay({ exportedAt }: Learner): Day | undefined {
  return exportedAt >= 0 && exportedAt <= LAST_TIME ? localDay(new Date(exportedAt)) : undefined;
}
