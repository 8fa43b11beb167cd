const NOTICE_MILLISECONDS = 2000;

/** Copies `text`, and has the button say for a moment how that went, in the words of its `data-done` or `data-failed`. */
export async function copyOnClick(button: HTMLButtonElement, text: string): Promise<void> {
  const label = (button.dataset.label ??= button.textContent);
  const { done = '', failed = '' } = button.dataset;
  button.textContent = (await copyText(text)) ? done : failed;
  setTimeout(() => (button.textContent = label), NOTICE_MILLISECONDS);
}

async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page on plain HTTP, as on a classroom's network, has no clipboard API.
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', supply);
    const copied = document.execCommand('copy');
    document.removeEventListener('copy', supply);
    return copied;
  }
}
