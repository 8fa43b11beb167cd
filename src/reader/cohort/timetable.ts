import type { Period, Plan } from '../../shared/plan.ts';
import { statusOf, type ProgressHistory, type Status } from '../progress/history.ts';
import { addDays, weekdayOf, type Day } from './dates.ts';

/** Its work is due on `last`, and overdue from the day after. */
export interface DatedPeriod extends Period {
  first: Day;
  last: Day;
}

export interface Work {
  chapters: number;
  exercises: number;
}

export interface Achievements {
  isRead(chapter: string): boolean;
  status(exercise: string): Status | undefined;
}

export function timetable({ unit, daysOff, periods }: Plan, start: Day): DatedPeriod[] {
  let first = start;
  return periods.map((period) => {
    while (daysOff.includes(weekdayOf(first))) first = addDays(first, 1);
    const dated = { ...period, first, last: addDays(first, unit === 'week' ? 6 : 0) };
    first = addDays(dated.last, 1);
    return dated;
  });
}

export function overdue(periods: DatedPeriod[], today: Day): DatedPeriod[] {
  return periods.filter(({ last }) => last < today);
}

/** Weeks are counted from the course's first day, so they need not begin on a Monday. */
export function dueThisWeek(periods: DatedPeriod[], today: Day): DatedPeriod[] {
  const start = periods[0]?.first;
  if (!start || today < start) return [];
  const weekEnd = addDays(today, (weekdayOf(start) - weekdayOf(today) + 6) % 7);
  return periods.filter(({ last }) => today <= last && last <= weekEnd);
}

export function isDone(status: Status | undefined): boolean {
  return status === 'solved' || status === 'assisted';
}

export function workLeft(periods: Period[], learner: Achievements): Work {
  return {
    chapters: periods.flatMap(({ chapters }) => chapters).filter((id) => !learner.isRead(id)).length,
    exercises: periods.flatMap(({ exercises }) => exercises).filter((id) => !isDone(learner.status(id))).length,
  };
}

export function achievementsIn(history: ProgressHistory): Achievements {
  return { isRead: (id) => history.isRead(id), status: (id) => statusOf(history.exercise(id)) };
}
