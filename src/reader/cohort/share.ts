import { ROUTES } from '../../shared/routes.ts';
import { byId } from '../dom.ts';
import { settings, text } from '../settings.ts';
import { writeCohort, type Cohort } from './cohort.ts';
import { withCohort } from './membership.ts';
import { runStartForm } from './start-form.ts';
import { formatDay } from './wording.ts';

/** Based on the current URL, so that it also works in the single-file edition. */
export function cohortLink(cohort: Cohort): string {
  return withCohort(location.href.replace(/#.*/, ''), cohort);
}

/** The form in which an instructor makes a cohort link. It does not change the instructor's own start date. */
export function connectShareForm(): void {
  const link = byId<HTMLInputElement>('pb-link');
  const outcome = byId('pb-link-outcome');

  runStartForm((cohort) => {
    byId('pb-share').hidden = !cohort;
    outcome.textContent = '';
    if (!cohort) return;
    link.value = cohortLink(cohort);
    byId('pb-link-label').textContent = text('scheduleLink', { date: formatDay(cohort.start) });
    const query = new URLSearchParams(writeCohort(cohort));
    byId('pb-follow').setAttribute('href', `${settings().base}${ROUTES.schedule.slice(1)}?${query}`);
    const report = document.getElementById('pb-report-link');
    report?.setAttribute('href', `${settings().base}${ROUTES.report.slice(1)}?${query}`);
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
