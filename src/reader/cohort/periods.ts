import type { Plan } from '../../shared/plan.ts';
import { byId } from '../dom.ts';
import { text } from '../settings.ts';
import { dayFormat, type Day } from './dates.ts';
import { dueThisWeek, isDone, workLeft, type Achievements, type DatedPeriod } from './timetable.ts';
import { language, workInWords } from './wording.ts';

const STATE_WORDS = {
  done: 'scheduleDone',
  overdue: 'scheduleOverdue',
  today: 'scheduleToday',
  week: 'scheduleThisWeek',
} as const;

/** Fills in the plan that the page was built with. `dated` is empty for a reader who follows no cohort. */
export function showPeriods(plan: Plan, dated: DatedPeriod[], today: Day, learner: Achievements): void {
  const thisWeek = dueThisWeek(dated, today);
  const format = dayFormat(language(), plan.unit === 'day' ? 'full' : 'long');

  for (const [index, period] of plan.periods.entries()) {
    const dates = dated[index];
    const left = workInWords(workLeft([period], learner));
    let state: keyof typeof STATE_WORDS | undefined;
    if (dates && thisWeek.includes(dates)) state = plan.unit === 'day' && dates.last === today ? 'today' : 'week';
    if (dates && dates.last < today && left) state = 'overdue';
    if (!left && period.chapters.length + period.exercises.length > 0) state = 'done';

    const section = byId(`pb-period-${index + 1}`);
    const isCurrent = dates && dates.first <= today && today <= dates.last;
    section.ariaCurrent = isCurrent ? 'date' : null;
    section.dataset.state = state ?? '';
    const say = (selector: string, words: string): void => section.querySelector(selector)?.replaceChildren(words);
    say('.dates', dates ? format.formatRange(new Date(dates.first), new Date(dates.last)) : '');
    say('.state', state ? [text(STATE_WORDS[state]), left].filter(Boolean).join(' · ') : '');
  }

  for (const list of byId('pb-periods').querySelectorAll('details')) {
    const links = [...list.querySelectorAll('a')];
    const count = links.filter(({ dataset }) => isDone(learner.status(dataset.exerciseLink ?? ''))).length;
    list.querySelector('summary')?.replaceChildren(text('scheduleSolved', { count, total: links.length }));
  }
}
