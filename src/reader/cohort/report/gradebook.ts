import { MARK_STRING_KEYS } from '../../../shared/strings/progress.ts';
import { text } from '../../settings.ts';
import { workLeft, type DatedPeriod } from '../timetable.ts';
import { isSelfReported, nameOf, type Course } from './course.ts';
import { writeCsv } from './csv.ts';
import { tally } from './grades/score.ts';
import { exportDay, labelOf, tagIfSelfReported } from './labels.ts';
import { countWith, type Learner } from './learners.ts';

type Column = [heading: string, value: (learner: Learner) => string | number];

/** One row per learner. `late` holds the overdue periods, if a start date was given. */
export function writeGradebook({ chapters, exercises }: Course, learners: Learner[], late?: DatedPeriod[]): string {
  const claimed = exercises.filter(isSelfReported);
  const graded = exercises.filter((it) => !isSelfReported(it));
  const overdueColumns: Column[] = [
    [text('reportOverdueChapters'), (learner) => workLeft(late ?? [], learner).chapters],
    [text('reportOverdueExercises'), (learner) => workLeft(late ?? [], learner).exercises],
  ];
  const columns: Column[] = [
    [text('reportName'), labelOf],
    [text('reportId'), ({ id }) => id],
    [text('reportFiles'), ({ fileNames }) => fileNames.join(', ')],
    [text('reportExported'), (learner) => exportDay(learner) ?? ''],
    [text('chaptersRead'), (learner) => chapters.filter(({ id }) => learner.isRead(id)).length],
    [text('reportSolvedGraded'), (learner) => countWith(learner, 'solved', graded)],
    [text('reportSolvedClaimed'), (learner) => countWith(learner, 'solved', claimed)],
    [text('reportAssisted'), (learner) => countWith(learner, 'assisted', exercises)],
    ...(late ? overdueColumns : []),
    ...exercises.map((exercise): Column => [
      tagIfSelfReported(nameOf(exercise), exercise),
      (learner) => {
        const status = learner.status(exercise.id);
        return status ? text(MARK_STRING_KEYS[status]) : '';
      },
    ]),
    [text('gradesFirst'), (learner) => tally([learner], exercises).first],
    [text('gradesLater'), (learner) => tally([learner], exercises).later],
  ];
  const rows = learners.map((learner) => columns.map(([, value]) => value(learner)));
  return writeCsv([columns.map(([heading]) => heading), ...rows]);
}
