import { button, element } from '../dom.ts';
import { settings, text } from '../settings.ts';
import { exportButton } from './notice.ts';
import { askToPersist, isPersistent, isReminderDue, postponeReminder } from './persistence.ts';
import type { ProgressStore } from './store.ts';

/**
 * Asks the browser to keep its storage, but only after new work, so that a prompt never greets the reader. If the
 * browser has not agreed, puts a reminder to export into the page. It covers nothing, and moves no verdict.
 */
export async function askOrRemind(store: ProgressStore, hasNewWork: boolean): Promise<void> {
  const { bookId } = settings();
  const { problems } = store.storage;
  // Those have a notice of their own.
  if (problems.has('blocked') || problems.has('full')) return;
  if (hasNewWork) await askToPersist();
  if ((await isPersistent()) || !isReminderDue(bookId, store.history)) return;
  if (document.querySelector('.export-reminder')) return;

  const reminder = element(
    'div',
    { class: 'export-reminder', role: 'note' },
    element('p', {}, text('storageMayClear')),
  );
  const close = (): void => {
    postponeReminder(bookId);
    reminder.remove();
    // The focused button is gone.
    document.querySelector('main')?.focus({ preventScroll: true });
  };
  reminder.append(element('div', { class: 'actions' }, exportButton(close), button(text('dismissNotice'), close)));
  // It may arrive as the reader reaches the end of a chapter, so it goes below Next, which must not move.
  document.querySelector('.home .actions, .pager')?.after(reminder);
}
