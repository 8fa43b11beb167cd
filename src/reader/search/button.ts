/** The only search code that a page loads by itself. The rest comes when the reader first opens the dialog. */
import type { SearchStrings } from '../../shared/strings/search.ts';
import { isSearchShortcut } from './shortcut.ts';

const FAILURE_SHOWN_MS = 8000;

export function connectSearchButton(button: HTMLElement): void {
  const strings: SearchStrings = JSON.parse(button.dataset.strings ?? '{}');
  let openDialog: (() => void) | undefined;

  async function open(): Promise<void> {
    try {
      const { createSiteDialog } = await import('./site-dialog.ts');
      openDialog ??= createSiteDialog(button.dataset.base ?? '/', strings);
      openDialog();
    } catch (error) {
      console.error(error);
      showFailure(strings.searchFailed);
    }
  }

  button.addEventListener('click', () => {
    // Safari does not focus a clicked button, and the dialog gives focus back to whatever had it.
    button.focus();
    void open();
  });
  document.addEventListener('keydown', (event) => {
    if (!isSearchShortcut(event)) return;
    event.preventDefault();
    void open();
  });
}

function showFailure(message: string): void {
  const notice = Object.assign(document.createElement('p'), { className: 'search-failure', role: 'alert' });
  notice.textContent = message;
  document.body.append(notice);
  setTimeout(() => notice.remove(), FAILURE_SHOWN_MS);
}
