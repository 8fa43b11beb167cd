import { ResultList, type SearchOptions } from './results.ts';
import { mountView } from './view.ts';

const TYPING_PAUSE_MS = 80;

/** `typed` is what the reader typed while the dialog loaded, and `isEntered` says that Enter followed. */
export type OpenDialog = (typed?: string, isEntered?: boolean) => void;

/** Adds the search dialog to the page, and returns the function that opens it. */
export function createSearchDialog(options: SearchOptions): OpenDialog {
  const view = mountView(options.strings);
  const { dialog, input, close, list, more } = view;
  const results = new ResultList(view, options);

  let pause: ReturnType<typeof setTimeout> | undefined;
  input.addEventListener('input', () => {
    clearTimeout(pause);
    pause = setTimeout(() => void results.update(), TYPING_PAUSE_MS);
  });

  async function followSelected(): Promise<void> {
    const typed = input.value;
    await results.update();
    if (dialog.open && input.value === typed) results.selected?.click();
  }

  input.addEventListener('keydown', (event) => {
    // While an input method is composing, these keys choose among its suggestions.
    if (event.isComposing) return;
    if (event.key === 'ArrowDown') results.move(1);
    else if (event.key === 'ArrowUp') results.move(-1);
    else if (event.key === 'Enter') void followSelected();
    else return;
    event.preventDefault();
  });

  more.addEventListener('click', () => {
    // The button disappears after the last page, so move the focus. On a phone, focusing the field would open the
    // keyboard over the results.
    void results.showMore().then(() => (matchMedia('(pointer: coarse)').matches ? results.selected : input)?.focus());
  });
  // A link to a section of the current page does not load a new page, so the dialog must be closed explicitly.
  list.addEventListener('click', (event) => {
    const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
    if (!opensElsewhere && event.target !== list) dialog.close();
  });
  close.addEventListener('click', () => dialog.close());
  // The dialog's children cover it, so a press on the dialog itself is a press on the backdrop.
  let pressedBackdrop = false;
  dialog.addEventListener('pointerdown', (event) => (pressedBackdrop = event.target === dialog));
  dialog.addEventListener('click', (event) => {
    if (pressedBackdrop && event.target === dialog) dialog.close();
  });

  return (typed, isEntered) => {
    if (!dialog.open) dialog.showModal();
    input.focus();
    if (typed) input.value = typed;
    else input.select();
    void (isEntered ? followSelected() : results.update());
  };
}
