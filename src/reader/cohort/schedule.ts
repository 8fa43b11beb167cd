import type { Plan } from '../../shared/plan.ts';
import { element, byId } from '../dom.ts';
import { connectExport, showName } from '../progress/export-form.ts';
import { progress } from '../progress/store.ts';
import { settings, text } from '../settings.ts';
import { handInLink, parseCohort, type Cohort } from './cohort.ts';
import { dayFormat, localDay, type Day } from './dates.ts';
import { autoRefresh } from './auto-refresh.ts';
import { cohortFromUrl, storeCohort, storedCohort, withCohort } from './membership.ts';
import { showPeriods } from './periods.ts';
import { saveFile } from './save-file.ts';
import { cohortLink, connectShareForm } from './share.ts';
import { achievementsIn, nextHandIn, timetable, weeksOff } from './timetable.ts';
import { formatDay, language, describeStatus } from './wording.ts';

export interface ScheduleData {
  plan: Plan;
  /** The title and the list of items of each period's calendar event. */
  events: { summary: string; items: string[] }[];
}

export function runSchedule(data: ScheduleData): void {
  let linked = joinCohortFromUrl();
  const joined = (): Cohort | undefined => linked ?? storedCohort();
  autoRefresh(() => show(data.plan, joined()));
  connectShareForm();
  connectExport(progress(), byId('pb-outcome'));

  byId('pb-calendar').addEventListener('click', () => {
    const cohort = joined();
    if (cohort) saveCalendar(data, cohort).catch(() => notify(text('scheduleCalendarFailed')));
  });
  byId('pb-leave').addEventListener('click', () => {
    linked = undefined;
    storeCohort(undefined);
    history.replaceState(null, '', withCohort(location.href, undefined));
    byId('pb-notices').replaceChildren();
    show(data.plan, joined());
    byId('pb-undated').focus();
  });
}

function notify(sentence: string): void {
  byId('pb-notices').append(element('p', { class: 'notice' }, sentence));
}

/** Stores and returns the cohort in the page's URL. An invalid one only shows a notice. */
function joinCohortFromUrl(): Cohort | undefined {
  const written = cohortFromUrl();
  if (!written) return undefined;
  const cohort = parseCohort(written, language());
  if ('reason' in cohort) {
    notify(text('scheduleBadLink', { reason: text(cohort.reason, cohort.values) }));
    return undefined;
  }
  const before = storedCohort();
  if (!storeCohort(cohort)) notify(text('scheduleNotKept'));
  else if (before) notifyChanges(before, cohort);
  return cohort;
}

function notifyChanges(before: Cohort, { start, off, pace, handIn }: Cohort): void {
  if (before.start !== start)
    notify(text('scheduleChanged', { before: formatDay(before.start), date: formatDay(start) }));
  if (before.pace !== pace || before.off.join() !== off.join()) notify(text('schedulePaceChanged'));
  if (before.handIn && before.handIn !== handIn) notify(text('scheduleHandInChanged'));
}

function show(plan: Plan, cohort: Cohort | undefined): void {
  const [today, learner] = [localDay(), achievementsIn(progress().history)];
  const dated = cohort ? timetable(plan, cohort) : [];
  showPeriods(plan, dated, today, learner);
  byId('pb-dated').hidden = !cohort;
  byId('pb-undated').hidden = !!cohort;
  if (!cohort) return;
  const { now, late } = describeStatus(dated, today, learner);
  byId('pb-started').textContent = text('scheduleStart', { date: formatDay(cohort.start) });
  byId('pb-now').textContent = now;
  byId('pb-late').textContent = late;

  const format = dayFormat(language(), 'long');
  const off = weeksOff(plan, cohort).map(({ first, last }) => format.formatRange(new Date(first), new Date(last)));
  byId('pb-weeks-off').textContent = off.length > 0 ? text('scheduleWeeksOff', { dates: off.join('; ') }) : '';
  showHandIn(cohort, nextHandIn(dated, today), today);
}

function showHandIn({ handIn = '' }: Cohort, due: Day | undefined, today: Day): void {
  const link = handInLink(handIn);
  byId('pb-hand-in').hidden = !link || !due;
  if (!link || !due) return;
  byId('pb-hand-in-when').textContent = text(due < today ? 'scheduleHandInPast' : 'scheduleHandIn', {
    date: formatDay(due),
  });
  byId('pb-hand-in-link').textContent = text('scheduleHandInAt', { place: link.place });
  byId('pb-hand-in-link').setAttribute('href', link.href);
  showName(progress());
}

async function saveCalendar({ plan, events }: ScheduleData, cohort: Cohort): Promise<void> {
  const { writeCalendar } = await import('./calendar.ts');
  const [{ bookId }, { start }] = [settings(), cohort];
  const link = location.protocol === 'file:' ? [] : [cohortLink(cohort)];
  const entries = timetable(plan, cohort).map(({ first, last }, index) => {
    const { summary = '', items = [] } = events[index] ?? {};
    const due = items.length > 0 ? [text('scheduleDue', { date: formatDay(last) })] : [];
    return { first, last, summary, description: [...due, ...items, ...link].join('\n') };
  });
  saveFile(`${start}.ics`, 'text/calendar', writeCalendar({ bookId, start }, entries));
}
