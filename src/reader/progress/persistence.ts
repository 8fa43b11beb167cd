// A browser may clear a site's storage unless it has agreed to keep it. These rules say when to ask it to, and when to
// remind the reader to export. Their notes describe this browser, so they are no part of the progress or its file.
import { recall, remember } from '../stored.ts';
import type { ProgressHistory } from './history.ts';

/** The permission belongs to the origin, so its books share this key. */
const ASKED_KEY = 'persistence';
const reminderKey = (bookId: string): string => `reminder:${JSON.stringify(bookId)}`;

/** A reminder needs this many exercises answered or chapters read since the last export or dismissal. */
const WORTH_A_REMINDER = 3;
const QUIET_TIME = 7 * 24 * 60 * 60 * 1000;

export async function isPersistent(): Promise<boolean> {
  try {
    return await navigator.storage.persisted();
  } catch {
    // A page on plain HTTP has no storage manager.
    return false;
  }
}

/** Firefox shows a prompt, so this asks only once, and not at all if it cannot remember having asked. */
export async function askToPersist(): Promise<void> {
  if (!navigator.storage?.persist || (await isPersistent()) || recall(ASKED_KEY)) return;
  remember(ASKED_KEY, 'asked');
  if (recall(ASKED_KEY)) await navigator.storage.persist().catch(() => false);
}

export function isReminderDue(bookId: string, history: ProgressHistory): boolean {
  const since = Number(recall(reminderKey(bookId))) || -Infinity;
  if (Date.now() - since < QUIET_TIME) return false;
  const work = [...history.all('attempt'), ...history.all('chapter').filter(({ read }) => read)];
  return new Set(work.filter(({ at }) => at > since).map(({ id }) => id)).size >= WORTH_A_REMINDER;
}

/** The reader has exported, or has dismissed the reminder. */
export function postponeReminder(bookId: string): void {
  remember(reminderKey(bookId), String(Date.now()));
}
