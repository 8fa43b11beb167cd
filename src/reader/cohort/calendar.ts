import ical, { ICalEventTransparency } from 'ical-generator';
import { addDays, type Day } from './dates.ts';

export interface CalendarEntry {
  first: Day;
  last: Day;
  summary: string;
  description: string;
}

export interface Course {
  bookId: string;
  start: Day;
}

/**
 * One all-day event per entry. Event ids include the start date, so importing again updates this cohort's events and
 * leaves those of other cohorts alone.
 */
export function writeCalendar({ bookId, start }: Course, entries: CalendarEntry[]): string {
  // ical-generator calls `crypto.randomUUID` even when given an id, and pages served over plain HTTP lack it.
  if (!('randomUUID' in crypto)) Object.assign(crypto, { randomUUID: () => '' });
  const calendar = ical({
    prodId: { company: 'Proofbook', product: 'Schedule' },
    events: entries.map(({ first, last, summary, description }, index) => ({
      id: `${start}.${index + 1}.${encodeURIComponent(bookId)}@proofbook`,
      allDay: true,
      start: new Date(first),
      end: new Date(addDays(last, 1)),
      transparency: ICalEventTransparency.TRANSPARENT,
      summary,
      description,
    })),
  });
  return `${calendar.toString().trimEnd()}\r\n`;
}
