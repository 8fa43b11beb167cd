import type { EditorSetup, RunRequest } from '../../shared/run.ts';
import { copyOnClick } from '../copy.ts';
import { button, element } from '../dom.ts';
import { text } from '../settings.ts';
import { createEditor, type Editor } from './editor.ts';
import styles from './editor.css?inline';
import type { EditorLanguage } from './language.ts';
import { resultView } from './result.ts';
import { RunControls } from './run-controls.ts';
import { choicesFor, type Run } from './runners.ts';

document.head.append(element('style', {}, styles));

export interface WorkbenchOptions {
  setup: EditorSetup;
  language: EditorLanguage;
  draft: string;
  /** Runs the code when clicked, as Ctrl-Enter does. The other buttons are put after it. */
  runButton: HTMLButtonElement;
  /** Which label the other runner's button gets. */
  verb: 'run' | 'check';
  onChange(): void;
  /** `view` shows the run. */
  onResult(run: Run, view: HTMLElement): void;
  onNotice(message: string): void;
}

let count = 0;

/** An editor with its Reset button and its runners. Exercises and listings arrange these parts differently. */
export class Workbench {
  readonly editor: Editor;
  readonly frame: HTMLElement;
  readonly keysNote: HTMLElement;
  /** Place it below the buttons. */
  readonly footer: HTMLElement;
  readonly #options: WorkbenchOptions;
  readonly #controls: RunControls;
  readonly #resetButton = button(text('resetCode'), () => this.#reset());
  #beforeReset: string | undefined;

  constructor(options: WorkbenchOptions) {
    const { setup, language, runButton, verb, onNotice } = options;
    this.#options = options;
    const choices = choicesFor(setup, language, verb);

    const id = `pb-editor-${++count}`;
    const modifier = /Mac|iPhone|iPad/.test(navigator.userAgent) ? 'Cmd' : 'Ctrl';
    const keys = choices.length > 0 ? text('editorKeys', { modifier }) : text('editorKeysWithoutRun');
    this.keysNote = element('p', { class: 'editor-note', id }, keys);
    this.editor = createEditor({
      code: options.draft,
      language,
      describedBy: id,
      onRun: () => runButton.hidden || runButton.click(),
      onChange: () => {
        this.#setUndoCode(undefined);
        options.onChange();
      },
    });
    this.frame = element('div', { class: 'editor' }, this.editor.element);
    runButton.after(this.#resetButton);
    this.#controls = new RunControls(choices, runButton, {
      request: () => this.#request(),
      onResult: (run) => this.#show(run),
      onNotice,
    });
    this.footer = this.#controls.footer;
    this.frame.addEventListener('focusin', () => this.#controls.prepare());

    const { elsewhere } = language;
    runButton.hidden = choices.length === 0 && verb === 'check';
    if (!runButton.hidden || !elsewhere) return;
    const labels = { 'aria-live': 'polite', 'data-done': text('copiedCode'), 'data-failed': text('copyCodeFailed') };
    const copy = element('button', { type: 'button', class: 'button primary', ...labels }, text('copyWithTests'));
    copy.addEventListener('click', () => void copyOnClick(copy, elsewhere.program(this.#request())));
    runButton.after(copy);
    this.footer.append(element('p', { class: 'editor-note' }, elsewhere.how));
  }

  run(): Promise<void> {
    return this.#controls.run();
  }

  #request(): RunRequest {
    return { ...this.#options.setup.request, code: this.editor.read() };
  }

  #show(run: Run): void {
    const isCurrent = run.request.code === this.editor.read();
    this.editor.mark((isCurrent && this.#options.language.marksOf?.(run.result.diagnostics, run)) || []);
    this.#options.onResult(
      run,
      resultView(run, isCurrent, this.#controls.secondOpinion(), this.#options.language.verdictWords),
    );
  }

  #reset(): void {
    const [current, earlier] = [this.editor.read(), this.#beforeReset];
    const next = earlier ?? this.#options.setup.request.code;
    if (next === current) return;
    this.editor.write(next);
    this.editor.mark([]);
    if (earlier === undefined) this.#setUndoCode(current);
  }

  /** Ctrl-Z undoes a reset too, but a phone has no such key. */
  #setUndoCode(code: string | undefined): void {
    this.#beforeReset = code;
    this.#resetButton.textContent = text(code === undefined ? 'resetCode' : 'undoReset');
  }
}
