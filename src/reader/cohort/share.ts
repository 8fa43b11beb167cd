import { ROUTES } from '../../shared/routes.ts';
import { byId } from '../dom.ts';
import { settings, text } from '../settings.ts';
import type { Day } from './dates.ts';
import { runStartForm } from './start-form.ts';
import { dayInWords } from './wording.ts';

/** Built on the schedule page's own address, which is right in the single-file edition too. */
export function cohortLink(start: Day): string {
  const url = new URL(location.href);
  url.hash = '';
  url.searchParams.set('start', start);
  return url.href;
}

/** The instructor's part of the schedule. Making a link does not change the maker's own dates. */
export function offerLink(): void {
  const link = byId<HTMLInputElement>('pb-link');
  const outcome = byId('pb-link-outcome');

  runStartForm((start) => {
    byId('pb-share').hidden = !start;
    outcome.textContent = '';
    if (!start) return;
    link.value = cohortLink(start);
    byId('pb-link-label').textContent = text('scheduleLink', { date: dayInWords(start) });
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
