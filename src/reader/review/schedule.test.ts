import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ProgressHistory } from '../progress/history.ts';
import { LAST_TIME } from '../progress/record.ts';
import { inAskingOrder, scheduleCards } from './schedule.ts';
import { timeFromNow } from './review.ts';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const START = Date.UTC(2030, 0, 1);
const attempt = (id, at, correct) => ({ type: 'attempt', id, at, answer: [], correct });
const cardsOf = (...records) => scheduleCards(new ProgressHistory(records), ['a', 'b', 'c']);

test('right answers come back at growing intervals, and a lapse comes back in ten minutes', async () => {
  const records = [];
  let [at, interval] = [START, DAY];
  for (let round = 0; round < 4; round++) {
    records.push(attempt('a', at, true));
    const [{ due }] = await cardsOf(...records);
    expect(due - at).toBeGreaterThan(interval);
    [at, interval] = [due, due - at];
  }
  expect(await cardsOf(...records, attempt('a', at, false))).toEqual([
    { id: 'a', due: at + 10 * MINUTE, missed: true },
  ]);
});

test('only the first attempt of a round counts', async () => {
  const shown = (id, at) => ({ type: 'shown', id, at });
  const cards = await cardsOf(
    ...[attempt('a', START, false), attempt('a', START + MINUTE, true)],
    ...[shown('b', START), attempt('b', START + MINUTE, true)],
    ...[attempt('c', START, true), shown('c', START + MINUTE)],
  );
  expect(cards.map(({ id, missed }) => `${id} ${missed}`)).toEqual(['a true', 'b true', 'c false']);
});

test('missed ones are asked first; drafts and removed exercises are not asked', async () => {
  const draft = { type: 'draft', id: 'c', at: START, answer: [] };
  const records = [attempt('a', START, true), attempt('b', START + 99 * DAY, false), attempt('gone', START, false)];
  expect(inAskingOrder(await cardsOf(...records, draft)).map(({ id }) => id)).toEqual(['b', 'a']);
});

test('any history that a file can hold has a schedule', async () => {
  const events = fc.array(fc.tuple(fc.integer({ min: 0, max: LAST_TIME }), fc.boolean()), { minLength: 1 });
  const property = fc.asyncProperty(events, async (pairs) => {
    const [{ due }] = await cardsOf(...pairs.map(([at, correct]) => attempt('a', at, correct)));
    expect(due).toBeGreaterThan(Math.max(...pairs.map(([at]) => at)));
  });
  await fc.assert(property, { seed: 4 });
});

test.each([
  [1, 'in 1 minute'],
  [59.7 * MINUTE, 'in 1 hour'],
  [3.2 * DAY, 'in 3 days'],
])('%d ms from now is %s', (milliseconds, expected) => {
  expect(timeFromNow(milliseconds, 'en')).toBe(expected);
});
