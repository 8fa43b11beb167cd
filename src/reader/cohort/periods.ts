import type { Plan } from '../../shared/plan.ts';
import { byId } from '../dom.ts';
import { text } from '../settings.ts';
import { dayFormat, type Day } from './dates.ts';
import { dueThisWeek, isDone, workLeft, type Achievements, type DatedPeriod } from './timetable.ts';
import { language, formatWork } from './wording.ts';

const STATE_STRING_KEYS = {
  done: 'scheduleDone',
  overdue: 'scheduleOverdue',
  today: 'scheduleToday',
  week: 'scheduleThisWeek',
} as const;

/** Adds dates and progress to the plan's static HTML. `dated` is empty if the reader has not joined a cohort. */
export function showPeriods(plan: Plan, dated: DatedPeriod[], today: Day, learner: Achievements): void {
  const thisWeek = dueThisWeek(dated, today);
  const format = dayFormat(language(), plan.unit === 'day' ? 'full' : 'long');

  for (const [index, period] of plan.periods.entries()) {
    const dates = dated[index];
    const left = formatWork(workLeft([period], learner));
    let state: keyof typeof STATE_STRING_KEYS | undefined;
    if (dates && thisWeek.includes(dates)) state = plan.unit === 'day' && dates.last === today ? 'today' : 'week';
    if (dates && dates.last < today && left) state = 'overdue';
    if (!left && period.chapters.length + period.exercises.length > 0) state = 'done';

    const section = byId(`pb-period-${index + 1}`);
    const isCurrent = dates && dates.first <= today && today <= dates.last;
    section.ariaCurrent = isCurrent ? 'date' : null;
    section.dataset.state = state ?? '';
    const setText = (selector: string, content: string): void =>
      section.querySelector(selector)?.replaceChildren(content);
    setText('.dates', dates ? format.formatRange(new Date(dates.first), new Date(dates.last)) : '');
    setText('.state', state ? [text(STATE_STRING_KEYS[state]), left].filter(Boolean).join(' · ') : '');
  }

  for (const list of byId('pb-periods').querySelectorAll('details')) {
    const links = [...list.querySelectorAll('a')];
    const count = links.filter(({ dataset }) => isDone(learner.status(dataset.exerciseLink ?? ''))).length;
    list.querySelector('summary')?.replaceChildren(text('scheduleSolved', { count, total: links.length }));
  }
}
