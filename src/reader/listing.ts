import type { EditorSetup } from '../shared/run.ts';
import { copyOnClick } from './copy.ts';
import type { ListingEditor } from './editor/listing-editor.ts';
import { runSecret } from './run-secret.ts';
import { runsInOneFile, settings } from './settings.ts';
import { recall } from './stored.ts';

const editKeyOf = ({ id }: EditorSetup): string => `edit:${JSON.stringify(settings().bookId)}:${id}`;

/** A listing's buttons. */
export class ListingElement extends HTMLElement {
  #editor: ListingEditor | undefined;

  constructor() {
    super();
    this.addEventListener('click', ({ target }) => {
      const button = (target as Element).closest('button');
      if (button?.dataset.action === 'reveal') this.#reveal(button);
      if (button?.dataset.action === 'copy') void copyOnClick(button, button.dataset.text ?? this.program);
      if (button?.dataset.action === 'edit') void this.#toggleEditor(button);
    });
  }

  connectedCallback(): void {
    const button = this.querySelector<HTMLButtonElement>('[data-action="edit"]');
    if (!button || this.#editor) return;
    const isOneFile = document.documentElement.dataset.edition === 'file';
    if (isOneFile && !runsInOneFile(JSON.parse(button.dataset.editable ?? '') as EditorSetup)) return button.remove();
    // It starts hidden if only this computer's own compiler can run the listing.
    button.hidden &&= !runSecret();
    const { editable = '', edited = '' } = button.dataset;
    if (recall(editKeyOf(JSON.parse(editable) as EditorSetup))) button.textContent = edited;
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
      const loading = Promise.all([
        import('./editor/listing-editor.ts'),
        import('./editor/load-language.ts').then((it) => it.loadEditorLanguage(setup)),
      ]);
      const loaded = await loading.catch(() => undefined);
      if (!loaded) return void button.replaceWith(button.dataset.failed ?? '');
      // A second click during loading must not close the editor that the first click opened.
      if (this.#editor) return;
      const [{ createListingEditor }, language] = loaded;
      this.#editor = createListingEditor(setup, language, editKeyOf(setup));
      this.querySelector('pre')?.after(this.#editor.element);
    }
    const isEditing = this.toggleAttribute('data-editing');
    this.#editor.element.hidden = !isEditing;
    swapLabels(button);
    if (isEditing) this.#editor.focus();
  }
}

function swapLabels(button: HTMLButtonElement): void {
  [button.textContent, button.dataset.otherLabel] = [button.dataset.otherLabel ?? '', button.textContent];
}

customElements.define('pb-listing', ListingElement);
