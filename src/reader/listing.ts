import type { EditorSetup } from '../shared/run.ts';
import type { ListingEditor } from './editor/listing-editor.ts';
import { loadEditorLanguage } from './editor/load-language.ts';

const NOTICE_MILLISECONDS = 2000;

/** A listing's buttons. */
export class ListingElement extends HTMLElement {
  #editor: ListingEditor | undefined;

  constructor() {
    super();
    this.addEventListener('click', ({ target }) => {
      const button = (target as Element).closest('button');
      if (button?.dataset.action === 'reveal') this.#reveal(button);
      if (button?.dataset.action === 'copy') void this.#copy(button);
      if (button?.dataset.action === 'edit') void this.#toggleEditor(button);
    });
  }

  connectedCallback(): void {
    if (document.documentElement.dataset.edition === 'file') this.querySelector('[data-action="edit"]')?.remove();
  }

  /** The whole program, hidden lines included, exactly as it was compiled or as it is being edited. */
  get program(): string {
    if (this.#editor && this.hasAttribute('data-editing')) return this.#editor.program();
    return this.querySelector('pre > code')?.textContent ?? '';
  }

  #reveal(button: HTMLButtonElement): void {
    const reveal = button.ariaExpanded !== 'true';
    for (const line of this.querySelectorAll<HTMLElement>('[data-hidden-line]')) line.hidden = !reveal;
    button.ariaExpanded = String(reveal);
    swapLabels(button);
  }

  /** Switches between the editor and the original code. Edits are kept while the original is shown. */
  async #toggleEditor(button: HTMLButtonElement): Promise<void> {
    if (!this.#editor) {
      const setup = JSON.parse(button.dataset.editable ?? '') as EditorSetup;
      const loading = Promise.all([import('./editor/listing-editor.ts'), loadEditorLanguage(setup)]);
      const loaded = await loading.catch(() => undefined);
      if (!loaded) return void button.replaceWith(button.dataset.failed ?? '');
      // A second click during loading must not close the editor that the first click opened.
      if (this.#editor) return;
      const [{ createListingEditor }, language] = loaded;
      this.#editor = createListingEditor(setup, language);
      this.querySelector('pre')?.after(this.#editor.element);
    }
    const isEditing = this.toggleAttribute('data-editing');
    this.#editor.element.hidden = !isEditing;
    swapLabels(button);
    if (isEditing) this.#editor.focus();
  }

  async #copy(button: HTMLButtonElement): Promise<void> {
    const label = (button.dataset.label ??= button.textContent);
    const { done = '', failed = '' } = button.dataset;
    button.textContent = (await copyText(this.program)) ? done : failed;
    setTimeout(() => (button.textContent = label), NOTICE_MILLISECONDS);
  }
}

function swapLabels(button: HTMLButtonElement): void {
  [button.textContent, button.dataset.otherLabel] = [button.dataset.otherLabel ?? '', button.textContent];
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

customElements.define('pb-listing', ListingElement);
