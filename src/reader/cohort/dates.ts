// Calendar dates without a time of day. They are computed as midnight UTC, which has no daylight saving time.

/** A date as YYYY-MM-DD, so that dates can be compared with `<`. */
export type Day = string;

/** `reason` is the key of an interface string, and `values` fill its placeholders. */
export interface DateError {
  reason: 'dateAmbiguous' | 'dateImpossible' | 'dateFar' | 'dateUnclear' | 'dateMissing';
  values: Record<string, string>;
}

function dayFrom(year: number, month: number, day: number): Day {
  return new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);
}

export function addDays(day: Day, count: number): Day {
  const date = new Date(day);
  return dayFrom(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate() + count);
}

/** Sunday is 0. */
export function weekdayOf(day: Day): number {
  return new Date(day).getUTCDay();
}

/** The date of `moment` in the reader's time zone. */
export function localDay(moment = new Date()): Day {
  return dayFrom(moment.getFullYear(), moment.getMonth() + 1, moment.getDate());
}

/** Spells out the month, so that it cannot be mistaken for the day. */
export function dayFormat(language: string, dateStyle: 'full' | 'long' = 'full'): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(language, { dateStyle, timeZone: 'UTC' });
}

export function parseDay(input: string, language: string): Day | DateError {
  const text = input.normalize('NFKC').trim();
  const fail = (reason: DateError['reason'], values = {}): DateError => ({
    reason,
    values: { text: text.slice(0, 40), ...values },
  });
  if (text === '') return fail('dateMissing');

  const [first = 0, second = 0, third = 0] = text.split(/\D+/).map(Number);
  if (/^\d{4}-\d\d-\d\d$/.test(text)) {
    if (first < 2000 || first > 2199) return fail('dateFar');
    return dayFrom(first, second, third) === text ? text : fail('dateImpossible');
  }
  const couldBeMonths = first !== second && [first, second].every((number) => number >= 1 && number <= 12);
  if (!couldBeMonths || !/^\d\d?[-/. ]+\d\d?[-/. ]+(\d\d){1,2}$/.test(text)) return fail('dateUnclear');
  const formatDate = (month: number, day: number): string =>
    dayFormat(language, 'long').format(Date.UTC(third < 100 ? 2000 + third : third, month - 1, day));
  return fail('dateAmbiguous', { first: formatDate(second, first), second: formatDate(first, second) });
}
