/** The only search code that every page loads. The rest is loaded when the reader first opens the dialog. */
import type { SearchStrings } from '../../shared/strings/search.ts';
import { element } from '../dom.ts';
import type { OpenDialog } from './dialog.ts';

const FAILURE_SHOWN_MS = 8000;
const IGNORED_TARGETS = 'input, textarea, select, pre, dialog';

export function connectSearchButton(button: HTMLElement): void {
  const strings: SearchStrings = JSON.parse(button.dataset.strings ?? '{}');
  let openDialog: OpenDialog | undefined;

  async function open(): Promise<void> {
    if (openDialog) return openDialog();
    // A field takes what is typed until the dialog has loaded. Unlike a list of keys, it also gets pasted text.
    const opener = document.activeElement as HTMLElement | null;
    const field = element('input', { class: 'sr-only', style: 'position:fixed;top:0', 'aria-label': strings.search });
    let isEntered = false;
    const leave = (): void => {
      if (field.isConnected) opener?.focus({ preventScroll: true });
      field.remove();
    };
    field.addEventListener('keydown', ({ key }) => {
      isEntered = key === 'Enter';
      if (key === 'Escape') leave();
    });
    document.body.append(field);
    field.focus();
    try {
      const { createSiteDialog } = await import('./site-dialog.ts');
      if (!field.isConnected) return;
      leave();
      openDialog ??= createSiteDialog(button.dataset.base ?? '/', strings);
      openDialog(field.value, isEntered);
    } catch (error) {
      leave();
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

/** Whether a key press asks for search: `/` or Ctrl/Cmd-K, anywhere but in a field, an editor or a code block. */
function isSearchShortcut(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  if (event.defaultPrevented || event.isComposing) return false;
  if (target instanceof HTMLElement && (target.isContentEditable || target.closest(IGNORED_TARGETS))) return false;
  // Some layouts type a slash with AltGr, which Windows reports as Ctrl and Alt.
  if (event.key === '/') return !event.metaKey && event.ctrlKey === event.altKey;
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return false;
  // On a layout without Latin letters, use the key's physical position.
  return /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() === 'k' : event.code === 'KeyK';
}
