import { MARK_STRING_KEYS } from '../../shared/strings/progress.ts';
import { element } from '../dom.ts';
import { text } from '../settings.ts';
import { statusOf, type ProgressHistory, type Status } from './history.ts';

export function showMarks(history: ProgressHistory): void {
  for (const link of document.querySelectorAll<HTMLElement>('a[data-chapter-link], a[data-exercise-link]')) {
    const { chapterLink, exerciseLink = '' } = link.dataset;
    if (chapterLink) mark(link, history.isRead(chapterLink) ? 'read' : undefined);
    else mark(link, statusOf(history.exercise(exerciseLink)));
  }
}

function mark(link: HTMLElement, status?: Status | 'read'): void {
  const old = link.querySelector<HTMLElement>('.progress-mark');
  if (old?.dataset.mark === status) return;
  old?.remove();
  if (!status) return;
  const title = text(MARK_STRING_KEYS[status]);
  const label = element('span', { class: 'sr-only' }, ` (${title})`);
  link.append(element('span', { class: 'progress-mark', 'data-mark': status, title }, label));
}
