import { byId } from '../dom.ts';
import { text } from '../settings.ts';
import { parseDay, type Day } from './dates.ts';
import { language } from './wording.ts';

/**
 * Runs `StartForm.astro`. The field takes text, since a browser's date field would read a typed 03/04/2027 one way or
 * the other without a word. `onStart` gets nothing for a date that is refused.
 */
export function runStartForm(onStart: (start: Day | undefined) => void, initial?: string): void {
  const field = byId<HTMLInputElement>('pb-start');
  const picker = byId<HTMLInputElement>('pb-start-picker');

  function take(written: string): void {
    field.value = written;
    const day = parseDay(written, language());
    const isDay = typeof day === 'string';
    field.setAttribute('aria-invalid', String(!isDay));
    byId('pb-start-refusal').textContent = isDay ? '' : text(day.reason, day.values);
    picker.value = isDay ? day : '';
    onStart(isDay ? day : undefined);
  }

  field.form?.addEventListener('submit', (event) => {
    event.preventDefault();
    take(field.value);
  });
  field.addEventListener('change', () => field.value && take(field.value));
  picker.addEventListener('change', () => take(picker.value));
  byId('pb-start-pick').addEventListener('click', () => picker.showPicker());
  // Until now it would have reloaded the page.
  byId<HTMLButtonElement>('pb-start-submit').disabled = false;
  if (initial !== undefined) take(initial);
}
