import type { Plan } from '../../shared/plan.ts';
import { element, byId } from '../dom.ts';
import { progress } from '../progress/store.ts';
import { settings, text } from '../settings.ts';
import { localDay, parseDay, type Day } from './dates.ts';
import { autoRefresh } from './auto-refresh.ts';
import { storeStart, storedStart, startFromUrl } from './membership.ts';
import { showPeriods } from './periods.ts';
import { saveFile } from './save-file.ts';
import { cohortLink, connectShareForm } from './share.ts';
import { achievementsIn, timetable } from './timetable.ts';
import { formatDay, language, describeStatus } from './wording.ts';

export interface ScheduleData {
  plan: Plan;
  /** The title and the list of items of each period's calendar event. */
  events: { summary: string; items: string[] }[];
}

export function runSchedule(data: ScheduleData): void {
  let linked = joinCohortFromUrl();
  const start = (): Day | undefined => linked ?? storedStart();
  autoRefresh(() => show(data.plan, start()));
  connectShareForm();

  byId('pb-calendar').addEventListener('click', () => {
    const day = start();
    if (day) saveCalendar(data, day).catch(() => notify(text('scheduleCalendarFailed')));
  });
  byId('pb-leave').addEventListener('click', () => {
    linked = undefined;
    storeStart(undefined);
    const url = new URL(location.href);
    url.searchParams.delete('start');
    history.replaceState(null, '', url);
    byId('pb-notices').replaceChildren();
    show(data.plan, start());
    byId('pb-undated').focus();
  });
}

function notify(sentence: string): void {
  byId('pb-notices').append(element('p', { class: 'notice' }, sentence));
}

/** Stores and returns the start date in the page's URL. An invalid date only shows a notice. */
function joinCohortFromUrl(): Day | undefined {
  const input = startFromUrl();
  if (input === undefined) return undefined;
  const day = parseDay(input, language());
  if (typeof day !== 'string') {
    notify(text('scheduleBadLink', { reason: text(day.reason, day.values) }));
    return undefined;
  }
  const before = storedStart();
  if (!storeStart(day)) notify(text('scheduleNotKept'));
  else if (before && before !== day) {
    notify(text('scheduleChanged', { before: formatDay(before), date: formatDay(day) }));
  }
  return day;
}

function show(plan: Plan, start: Day | undefined): void {
  const [today, learner] = [localDay(), achievementsIn(progress().history)];
  const dated = start ? timetable(plan, start) : [];
  showPeriods(plan, dated, today, learner);
  byId('pb-dated').hidden = !start;
  byId('pb-undated').hidden = !!start;
  if (!start) return;
  const { now, late } = describeStatus(dated, today, learner);
  byId('pb-started').textContent = text('scheduleStart', { date: formatDay(start) });
  byId('pb-now').textContent = now;
  byId('pb-late').textContent = late;
}

async function saveCalendar({ plan, events }: ScheduleData, start: Day): Promise<void> {
  const { writeCalendar } = await import('./calendar.ts');
  const { bookId } = settings();
  const link = location.protocol === 'file:' ? [] : [cohortLink(start)];
  const entries = timetable(plan, start).map(({ first, last }, index) => {
    const { summary = '', items = [] } = events[index] ?? {};
    const due = items.length > 0 ? [text('scheduleDue', { date: formatDay(last) })] : [];
    return { first, last, summary, description: [...due, ...items, ...link].join('\n') };
  });
  saveFile(`${start}.ics`, 'text/calendar', writeCalendar({ bookId, start }, entries));
}
