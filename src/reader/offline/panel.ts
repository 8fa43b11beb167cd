import { formatSize, format } from '../../shared/format.ts';
import type { RuntimeOfflineText } from '../../shared/settings.ts';
import { byId } from '../dom.ts';
import { settings, text } from '../settings.ts';
import { fetchRelease } from './download.ts';
import { OfflineError, errorKeyOf } from './offline-error.ts';
import type { OnProgress } from './save.ts';
import { remove, save, readSavedState, type SavedState, runtimes, saveRuntime } from './saved-book.ts';

const size = (bytes: number): string => formatSize(bytes, document.documentElement.lang);

/** Runs the controls of the offline page. */
export async function runOfflinePanel(): Promise<void> {
  const { base } = settings();
  const [status, errorText, meter] = [byId('pb-offline-status'), byId('pb-offline-trouble'), byId('pb-offline-meter')];
  const [saveButton, removeButton] = [byId('pb-offline-save'), byId('pb-offline-remove')];
  const choices = [...runtimes].map(([id, runtime]) => {
    const checkbox = byId<HTMLInputElement>(`pb-offline-${id}`);
    return { id, runtime, checkbox, strings: JSON.parse(checkbox.dataset.text ?? '') as RuntimeOfflineText };
  });
  let saved: SavedState;
  let isBusy = false;

  const wanted = (): typeof choices =>
    choices.filter(({ id, checkbox }) => checkbox.checked && !saved.languages.includes(id));
  const updateSaveButton = (): void => void (saveButton.hidden = saved.bytes !== undefined && wanted().length === 0);

  async function show(message = ''): Promise<void> {
    saved = await readSavedState();
    for (const { id, checkbox } of choices) {
      checkbox.disabled = saved.languages.includes(id);
      checkbox.checked ||= checkbox.disabled;
    }
    const hadFocus = [saveButton, removeButton].find((button) => button === document.activeElement);
    updateSaveButton();
    removeButton.hidden = !saved.hasAnything;
    if (hadFocus?.hidden) status.focus();
    if (saved.bytes !== undefined) {
      const withRuntime = choices.find(({ id }) => saved.languages.includes(id))?.strings.saved;
      const values = { size: size(saved.bytes) };
      status.textContent = withRuntime ? format(withRuntime, values) : text('offlineSaved', values);
      return;
    }
    const release = await fetchRelease(base).catch(() => undefined);
    status.textContent = `${message} ${release ? text('offlineSize', { size: size(release.bytes) }) : ''}`.trim();
  }

  function progress(label: string): OnProgress {
    status.textContent = label;
    return (value, max) => {
      meter.hidden = false;
      Object.assign(byId('pb-offline-bar'), { max, value });
      byId('pb-offline-amount').textContent = text('offlineAmount', { done: size(value), size: size(max) });
    };
  }

  // Uses `aria-disabled`, because a button with `disabled` loses the keyboard focus.
  function setBusy(busy: boolean): void {
    isBusy = busy;
    for (const button of [saveButton, removeButton]) button.setAttribute('aria-disabled', String(busy));
  }

  async function runAction(work: () => Promise<string | undefined>): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    errorText.textContent = '';
    const fail = (thrown: unknown): undefined => {
      errorText.textContent ||= text(errorKeyOf(thrown), { file: thrown instanceof OfflineError ? thrown.file : '' });
    };
    const message = await work().catch(fail);
    meter.hidden = true;
    await show(message).catch(fail);
    setBusy(false);
  }

  saveButton.addEventListener('click', () =>
    runAction(async () => {
      await save(progress(text('offlineSaving')));
      for (const { runtime, strings } of wanted()) {
        const failure = await saveRuntime(runtime, progress(strings.saving));
        if (failure) errorText.textContent = strings[failure];
      }
      return undefined;
    }),
  );
  removeButton.addEventListener('click', () =>
    runAction(async () => {
      await remove();
      for (const { checkbox } of choices) checkbox.checked = false;
      return text('offlineRemoved');
    }),
  );
  for (const { checkbox } of choices) checkbox.addEventListener('change', () => isBusy || updateSaveButton());

  if (import.meta.env.DEV) status.textContent = text('offlineInDev');
  else if (!isSecureContext) errorText.textContent = text('offlineNeedsHttps');
  else {
    try {
      await navigator.serviceWorker.getRegistration();
      await show();
      byId('pb-offline-controls').hidden = false;
    } catch {
      errorText.textContent = text('offlineBlocked');
    }
  }
}
