import { expect, test } from 'vitest';
import { dueThisWeek, nextHandIn, overdue, timetable } from './timetable.ts';

const periods = (count) => Array.from({ length: count }, () => ({ chapters: [], exercises: [] }));
const cohort = (start, more = {}) => ({ start, off: [], pace: 1, ...more });
const lasts = (dated) => dated.map(({ last }) => last);

test('a week is due on its seventh day, and overdue from the eighth', () => {
  const weeks = timetable({ unit: 'week', daysOff: [], periods: periods(2) }, cohort('2027-01-13'));
  expect(lasts(dueThisWeek(weeks, '2027-01-12'))).toEqual([]);
  expect(lasts(dueThisWeek(weeks, '2027-01-13'))).toEqual(['2027-01-19']);
  expect(lasts(dueThisWeek(weeks, '2027-01-19'))).toEqual(['2027-01-19']);
  expect(lasts(overdue(weeks, '2027-01-19'))).toEqual([]);
  expect(lasts(overdue(weeks, '2027-01-20'))).toEqual(['2027-01-19']);
  expect(lasts(dueThisWeek(weeks, '2027-01-27'))).toEqual([]);
});

test('days step over the days off, also at the start', () => {
  const days = timetable({ unit: 'day', daysOff: [6, 0], periods: periods(6) }, cohort('2027-01-09'));
  expect(lasts(days)).toEqual(['11', '12', '13', '14', '15', '18'].map((day) => `2027-01-${day}`));
  expect(lasts(dueThisWeek(days, '2027-01-14'))).toEqual(['2027-01-14', '2027-01-15']);
});

const spans = (dated) => dated.map(({ first, last }) => `${first.slice(5)} ${last.slice(5)}`);
const weekly = (count, more) =>
  timetable({ unit: 'week', daysOff: [], periods: periods(count) }, cohort('2027-01-06', more));

test('any day of a week takes that whole week off, once', () => {
  expect(spans(weekly(2, { off: ['2027-01-13', '2027-01-19'] }))).toEqual(['01-06 01-12', '01-20 01-26']);
  const plan = { unit: 'day', daysOff: [6, 0], periods: periods(6) };
  const days = timetable(plan, cohort('2027-01-09', { off: ['2027-01-24'] }));
  expect(lasts(days).slice(4)).toEqual(['2027-01-15', '2027-01-25']);
});

test('a pace stretches or shares the weeks, around the weeks off', () => {
  expect(spans(weekly(2, { pace: 0.5, off: ['2027-01-14'] }))).toEqual(['01-06 01-26', '01-27 02-09']);
  expect(spans(weekly(3, { pace: 2 }))).toEqual(['01-06 01-12', '01-06 01-12', '01-13 01-19']);
  expect(spans(weekly(3, { pace: 1.5 }))).toEqual(['01-06 01-12', '01-06 01-19', '01-13 01-19']);
});

test('work is handed in at the end of the next period that has exercises', () => {
  const dated = weekly(3).map((period, index) => ({ ...period, exercises: index === 1 ? [] : ['a'] }));
  const days = ['2027-01-12', '2027-01-13', '2028-01-01'].map((today) => nextHandIn(dated, today));
  expect(days).toEqual(['2027-01-12', '2027-01-26', '2027-01-26']);
});
