import { byId } from '../dom.ts';
import { text } from '../settings.ts';
import { PARAMETERS, parseCohort, type Cohort, type CohortText } from './cohort.ts';
import { language } from './wording.ts';

/**
 * The script of `StartForm.astro`. It uses a text field, because a native date field would silently read 03/04/2027 as
 * either March or April. `onCohort` gets undefined if a field is invalid.
 */
export function runStartForm(onCohort: (cohort: Cohort | undefined) => void, initial?: CohortText): void {
  const start = byId<HTMLInputElement>('pb-start');
  const picker = byId<HTMLInputElement>('pb-start-picker');
  const fields = [...(start.form?.querySelectorAll<HTMLInputElement | HTMLSelectElement>('[name]') ?? [])];
  const typed = (): CohortText => Object.fromEntries(fields.map(({ name, value }) => [name, value]));

  function apply(written: CohortText): void {
    const result = parseCohort(written, language());
    const [cohort, fault] = 'reason' in result ? [undefined, result] : [result, undefined];
    for (const field of fields) field.setAttribute('aria-invalid', String(field.name === fault?.field));
    byId('pb-start-refusal').textContent = fault ? text(fault.reason, fault.values) : '';
    picker.value = cohort?.start ?? '';
    onCohort(cohort);
  }

  start.form?.addEventListener('submit', (event) => {
    event.preventDefault();
    apply(typed());
  });
  for (const field of fields) field.addEventListener('change', () => start.value && apply(typed()));
  picker.addEventListener('change', () => {
    start.value = picker.value;
    apply(typed());
  });
  byId('pb-start-pick').addEventListener('click', () => picker.showPicker());
  // The button starts disabled, because submitting without the handler above would reload the page.
  byId<HTMLButtonElement>('pb-start-submit').disabled = false;
  if (!initial) return;
  for (const name of PARAMETERS) {
    const field = fields.find((it) => it.name === name);
    if (field && initial[name] !== undefined) field.value = initial[name];
  }
  apply(initial);
}
