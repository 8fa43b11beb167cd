import { formatSize } from '../../shared/format.ts';
import { byId } from '../dom.ts';
import { settings, text } from '../settings.ts';
import { fetchRelease } from './download.ts';
import { OfflineError, wordsFor } from './offline-error.ts';
import type { OnProgress } from './save.ts';
import { remove, save, saveRust, whatIsSaved, type Saved } from './saved-book.ts';

const size = (bytes: number): string => formatSize(bytes, document.documentElement.lang);

/** Runs the controls of the offline page. */
export async function runOfflinePanel(): Promise<void> {
  const { base, interpreter } = settings();
  const [status, trouble, meter] = [byId('pb-offline-status'), byId('pb-offline-trouble'), byId('pb-offline-meter')];
  const [saveButton, removeButton] = [byId('pb-offline-save'), byId('pb-offline-remove')];
  const rust = document.querySelector<HTMLInputElement>('#pb-offline-rust');
  let saved: Saved;
  let isBusy = false;

  const wantsRust = (): boolean => !!rust?.checked && !saved.hasRust;
  const offerSave = (): void => void (saveButton.hidden = saved.bytes !== undefined && !wantsRust());

  async function show(news = ''): Promise<void> {
    saved = await whatIsSaved();
    if (rust) Object.assign(rust, { checked: rust.checked || saved.hasRust, disabled: saved.hasRust });
    const hadFocus = [saveButton, removeButton].find((button) => button === document.activeElement);
    offerSave();
    removeButton.hidden = !saved.hasAnything;
    if (hadFocus?.hidden) status.focus();
    if (saved.bytes !== undefined) {
      status.textContent = text(saved.hasRust ? 'offlineSavedWithRust' : 'offlineSaved', { size: size(saved.bytes) });
      return;
    }
    const release = await fetchRelease(base).catch(() => undefined);
    status.textContent = `${news} ${release ? text('offlineSize', { size: size(release.bytes) }) : ''}`.trim();
  }

  function progress(words: 'offlineSaving' | 'offlineSavingRust'): OnProgress {
    status.textContent = text(words);
    return (value, max) => {
      meter.hidden = false;
      Object.assign(byId('pb-offline-bar'), { max, value });
      byId('pb-offline-amount').textContent = text('offlineAmount', { done: size(value), size: size(max) });
    };
  }

  // The buttons are not disabled outright, which would lose the keyboard's place.
  function setBusy(busy: boolean): void {
    isBusy = busy;
    for (const button of [saveButton, removeButton]) button.setAttribute('aria-disabled', String(busy));
  }

  async function act(work: () => Promise<string | undefined>): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    trouble.textContent = '';
    const fail = (thrown: unknown): undefined => {
      trouble.textContent ||= text(wordsFor(thrown), { file: thrown instanceof OfflineError ? thrown.file : '' });
    };
    const news = await work().catch(fail);
    meter.hidden = true;
    await show(news).catch(fail);
    setBusy(false);
  }

  saveButton.addEventListener('click', () =>
    act(async () => {
      await save(progress('offlineSaving'));
      if (interpreter && wantsRust()) await saveRust(interpreter, progress('offlineSavingRust'));
      return undefined;
    }),
  );
  removeButton.addEventListener('click', () =>
    act(async () => {
      await remove();
      if (rust) rust.checked = false;
      return text('offlineRemoved');
    }),
  );
  rust?.addEventListener('change', () => isBusy || offerSave());

  if (import.meta.env.DEV) status.textContent = text('offlineInDev');
  else if (!isSecureContext) trouble.textContent = text('offlineNeedsHttps');
  else {
    try {
      await navigator.serviceWorker.getRegistration();
      await show();
      byId('pb-offline-controls').hidden = false;
    } catch {
      trouble.textContent = text('offlineBlocked');
    }
  }
}
