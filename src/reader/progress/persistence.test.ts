import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ProgressHistory } from './history.ts';
import { askToPersist, isReminderDue, postponeReminder } from './persistence.ts';

const DAY = 24 * 60 * 60 * 1000;
const stored = new Map<string, string>();
const persist = vi.fn(async () => false);

const answered = (at: number, ...ids: string[]): ProgressHistory =>
  new ProgressHistory(ids.map((id) => ({ type: 'attempt', id, at, answer: [], correct: true })));

beforeEach(() => {
  stored.clear();
  persist.mockClear();
  vi.useFakeTimers({ now: DAY });
  vi.stubGlobal('localStorage', {
    getItem: (key: string) => stored.get(key) ?? null,
    setItem: stored.set.bind(stored),
  });
  vi.stubGlobal('navigator', { storage: { persist, persisted: async () => false } });
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('the browser is asked once', async () => {
  await Promise.all([askToPersist(), askToPersist()]);
  await askToPersist();
  expect(persist).toHaveBeenCalledTimes(1);
});

test('it is not asked if it has agreed, has no way to, or cannot store that it was asked', async () => {
  for (const storage of [{ persist, persisted: async () => true }, undefined]) {
    vi.stubGlobal('navigator', { storage });
    await askToPersist();
  }
  vi.stubGlobal('navigator', { storage: { persist, persisted: async () => false } });
  vi.stubGlobal('localStorage', undefined);
  await askToPersist();
  expect(persist).not.toHaveBeenCalled();
});

test('a reminder needs three pieces of work, and returns only after a week and three more', () => {
  expect(isReminderDue('book', answered(1, 'a', 'a', 'b'))).toBe(false);
  expect(isReminderDue('book', answered(1, 'a', 'b', 'c'))).toBe(true);
  postponeReminder('book');
  expect(isReminderDue('other', answered(1, 'a', 'b', 'c'))).toBe(true);
  vi.advanceTimersByTime(6 * DAY);
  expect(isReminderDue('book', answered(2 * DAY, 'a', 'b', 'c'))).toBe(false);
  vi.advanceTimersByTime(DAY);
  expect(isReminderDue('book', answered(1, 'a', 'b', 'c'))).toBe(false);
  expect(isReminderDue('book', answered(2 * DAY, 'a', 'b', 'c'))).toBe(true);
});
