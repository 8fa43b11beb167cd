import { byId } from '../dom.ts';
import { text } from '../settings.ts';
import { parseDay, type Day } from './dates.ts';
import { language } from './wording.ts';

/**
 * The script of `StartForm.astro`. It uses a text field, because a native date field would silently read 03/04/2027 as
 * either March or April. `onStart` gets undefined if the date is invalid.
 */
export function runStartForm(onStart: (start: Day | undefined) => void, initial?: string): void {
  const field = byId<HTMLInputElement>('pb-start');
  const picker = byId<HTMLInputElement>('pb-start-picker');

  function applyInput(input: string): void {
    field.value = input;
    const day = parseDay(input, language());
    const isDay = typeof day === 'string';
    field.setAttribute('aria-invalid', String(!isDay));
    byId('pb-start-refusal').textContent = isDay ? '' : text(day.reason, day.values);
    picker.value = isDay ? day : '';
    onStart(isDay ? day : undefined);
  }

  field.form?.addEventListener('submit', (event) => {
    event.preventDefault();
    applyInput(field.value);
  });
  field.addEventListener('change', () => field.value && applyInput(field.value));
  picker.addEventListener('change', () => applyInput(picker.value));
  byId('pb-start-pick').addEventListener('click', () => picker.showPicker());
  // The button starts disabled, because submitting without the handler above would reload the page.
  byId<HTMLButtonElement>('pb-start-submit').disabled = false;
  if (initial !== undefined) applyInput(initial);
}
