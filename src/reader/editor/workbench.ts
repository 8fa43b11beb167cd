import { RunnerError, type RunRequest, type EditorSetup } from '../../shared/run.ts';
import { element } from '../dom.ts';
import { text } from '../settings.ts';
import { createEditor, type Editor } from './editor.ts';
import styles from './editor.css?inline';
import type { EditorLanguage, BrowserInterpreter, RemoteRunner } from './language.ts';
import { runInInterpreter, type Run, runRemotely } from './runners.ts';

document.head.append(element('style', {}, styles));

export interface WorkbenchOptions {
  setup: EditorSetup;
  language: EditorLanguage;
  draft: string;
  /** Runs the code when clicked, as Ctrl-Enter does. The other buttons are put after it. */
  runButton: HTMLButtonElement;
  /** Which label the remote runner's button gets. */
  verb: 'run' | 'check';
  onChange(): void;
  onResult(run: Run): void;
  onError(message: string): void;
}

let count = 0;

/** An editor with its Reset button and its runners. Exercises and listings arrange these parts differently. */
export class Workbench {
  readonly editor: Editor;
  readonly frame: HTMLElement;
  readonly keysNote: HTMLElement;
  /** The run's status, and the notice that code is sent to an online service. Place it below the buttons. */
  readonly footer: HTMLElement;
  readonly #options: WorkbenchOptions;
  readonly #interpreter: BrowserInterpreter | undefined;
  readonly #remote: RemoteRunner | undefined;
  readonly #status = element('div', { class: 'run-status', role: 'status' });
  readonly #resetButton = button(text('resetCode'), () => this.#reset());
  #beforeReset: string | undefined;
  #isBusy = false;

  constructor(options: WorkbenchOptions) {
    const { setup, language, runButton, verb } = options;
    this.#options = options;
    this.#interpreter = setup.interpreter ? language.interpreter : undefined;
    this.#remote = setup.remote ? language.remote : undefined;

    const id = `pb-editor-${++count}`;
    const modifier = /Mac|iPhone|iPad/.test(navigator.userAgent) ? 'Cmd' : 'Ctrl';
    this.keysNote = element('p', { class: 'editor-note', id }, text('editorKeys', { modifier }));
    this.editor = createEditor({
      code: options.draft,
      language,
      describedBy: id,
      onRun: () => runButton.click(),
      onChange: () => {
        this.#setUndoCode(undefined);
        options.onChange();
      },
    });
    this.frame = element('div', { class: 'editor' }, this.editor.element);
    this.footer = element('div', {}, this.#status);
    runButton.after(this.#resetButton);
    if (!this.#remote) return;

    const { [verb]: label, notice } = this.#remote.text;
    const remoteButton = this.#interpreter ? button(label, () => void this.#runRemotely()) : runButton;
    remoteButton.textContent = label;
    remoteButton.setAttribute('aria-describedby', `${id}-sent`);
    this.#resetButton.before(remoteButton);
    this.footer.prepend(element('p', { class: 'editor-note', id: `${id}-sent` }, notice));
  }

  /** Handles the run button. If the interpreter must be downloaded first, it shows a button with the size instead. */
  async run(): Promise<void> {
    const interpreter = this.#interpreter;
    if (!interpreter) return this.#runRemotely();
    const interpret = (): Promise<void> => this.#attempt((it) => runInInterpreter(interpreter, it, this.#status));
    if (await interpreter.isStored()) return interpret();
    if (this.#isBusy) return;
    const download = button(interpreter.text.download, () => {
      // This button is about to be removed, and the focus would be lost with it.
      this.#options.runButton.focus();
      void interpret();
    });
    this.#status.replaceChildren(element('p', {}, interpreter.text.needed), download);
  }

  async #runRemotely(): Promise<void> {
    const remote = this.#remote;
    if (remote) await this.#attempt((request) => runRemotely(remote, request, this.#status));
  }

  async #attempt(start: (request: RunRequest) => Promise<Run>): Promise<void> {
    if (this.#isBusy) return;
    this.#isBusy = true;
    try {
      this.#options.onResult(await start({ ...this.#options.setup.request, code: this.editor.read() }));
    } catch (cause) {
      if (!(cause instanceof RunnerError)) throw cause;
      this.#options.onError(cause.message);
    } finally {
      this.#isBusy = false;
      this.#status.replaceChildren();
    }
  }

  #reset(): void {
    const [current, earlier] = [this.editor.read(), this.#beforeReset];
    const next = earlier ?? this.#options.setup.request.code;
    if (next === current) return;
    this.editor.write(next);
    if (earlier === undefined) this.#setUndoCode(current);
  }

  /** Ctrl-Z undoes a reset too, but a phone has no such key. */
  #setUndoCode(code: string | undefined): void {
    this.#beforeReset = code;
    this.#resetButton.textContent = text(code === undefined ? 'resetCode' : 'undoReset');
  }
}

function button(label: string, onClick: () => void): HTMLButtonElement {
  const node = element('button', { type: 'button', class: 'button' }, label);
  node.addEventListener('click', onClick);
  return node;
}
