import { ROUTES } from '../../shared/routes.ts';
import { byId } from '../dom.ts';
import { settings, text } from '../settings.ts';
import type { Day } from './dates.ts';
import { runStartForm } from './start-form.ts';
import { formatDay } from './wording.ts';

/** Based on the current URL, so that it also works in the single-file edition. */
export function cohortLink(start: Day): string {
  const url = new URL(location.href);
  url.hash = '';
  url.searchParams.set('start', start);
  return url.href;
}

/** The form in which an instructor makes a cohort link. It does not change the instructor's own start date. */
export function connectShareForm(): void {
  const link = byId<HTMLInputElement>('pb-link');
  const outcome = byId('pb-link-outcome');

  runStartForm((start) => {
    byId('pb-share').hidden = !start;
    outcome.textContent = '';
    if (!start) return;
    link.value = cohortLink(start);
    byId('pb-link-label').textContent = text('scheduleLink', { date: formatDay(start) });
    byId('pb-follow').setAttribute('href', `${settings().base}${ROUTES.schedule.slice(1)}?start=${start}`);
  });

  byId('pb-copy').addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(link.value);
      outcome.textContent = text('scheduleCopied');
    } catch {
      link.select();
      outcome.textContent = text('scheduleCopyByHand');
    }
  });
}
