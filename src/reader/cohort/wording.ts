import { text } from '../settings.ts';
import { dayFormat, type Day } from './dates.ts';
import { dueThisWeek, overdue, workLeft, type Achievements, type DatedPeriod, type Work } from './timetable.ts';

export function language(): string {
  return document.documentElement.lang;
}

export function formatDay(day: Day): string {
  return dayFormat(language()).format(new Date(day));
}

/** Empty if there is no work. */
export function formatWork({ chapters, exercises }: Work): string {
  const parts = [
    chapters > 0 ? text('planToRead', { count: chapters }) : [],
    exercises > 0 ? text('planToSolve', { count: exercises }) : [],
  ];
  return new Intl.ListFormat(language(), { type: 'unit', style: 'short' }).format(parts.flat());
}

/** Returns one sentence about the current week, and one about overdue work, which is empty if there is none. */
export function describeStatus(
  periods: DatedPeriod[],
  today: Day,
  learner: Achievements,
): { now: string; late: string } {
  const [first = today, last = today] = [periods[0]?.first, periods.at(-1)?.last];
  const due = formatWork(workLeft(dueThisWeek(periods, today), learner));
  const late = formatWork(workLeft(overdue(periods, today), learner));
  let now = due ? text('planDueThisWeek', { work: due }) : text('planNothingDue');
  if (today < first) now = text('planStarts', { date: formatDay(first) });
  if (today > last) now = text('planEnded', { date: formatDay(last) });
  return { now, late: late && text('planOverdue', { work: late }) };
}
