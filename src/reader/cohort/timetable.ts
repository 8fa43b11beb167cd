import type { Period, Plan } from '../../shared/plan.ts';
import { statusOf, type ProgressHistory, type Status } from '../progress/history.ts';
import type { Cohort } from './cohort.ts';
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

/** At a pace above 1, periods share a week or a day. Below 1, a period takes several. */
export function timetable(plan: Plan, cohort: Cohort): DatedPeriod[] {
  const { pace, start } = cohort;
  const slots = workingSlots(plan, cohort, Math.ceil(plan.periods.length / pace));
  return plan.periods.map((period, index) => {
    const [first = start, last = start] = [slots[Math.floor(index / pace)], slots[Math.ceil((index + 1) / pace) - 1]];
    return { ...period, first, last: addDays(last, plan.unit === 'week' ? 6 : 0) };
  });
}

/** The first day of each of the first `count` weeks, or days, in which the cohort works. */
function workingSlots(plan: Plan, cohort: Cohort, count: number): Day[] {
  const off = weeksOff(plan, cohort);
  const slots: Day[] = [];
  for (let day = cohort.start; slots.length < count; day = addDays(day, plan.unit === 'week' ? 7 : 1)) {
    const isOff = plan.daysOff.includes(weekdayOf(day)) || off.some(({ first, last }) => first <= day && day <= last);
    if (!isOff) slots.push(day);
  }
  return slots;
}

/** Weeks are counted from the course's first day. */
export function weeksOff({ daysOff }: Plan, { start, off }: Cohort): { first: Day; last: Day }[] {
  let opening = start;
  while (daysOff.includes(weekdayOf(opening))) opening = addDays(opening, 1);
  const firsts = off.map((day) => addDays(day, -((weekdayOf(day) - weekdayOf(opening) + 7) % 7)));
  return [...new Set(firsts)].map((first) => ({ first, last: addDays(first, 6) }));
}

/** The next day on which exercises are due. After the last such day, that one. */
export function nextHandIn(periods: DatedPeriod[], today: Day): Day | undefined {
  const days = periods.filter(({ exercises }) => exercises.length > 0).map(({ last }) => last);
  return days.find((day) => day >= today) ?? days.at(-1);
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
