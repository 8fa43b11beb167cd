import { RunnerError, type RunRequest } from '../../shared/run.ts';
import { element } from '../dom.ts';
import { settings, text, type InterpreterInfo } from '../settings.ts';
import { createEditor, type Editor } from './editor.ts';
import styles from './editor.css?inline';
import { megabytes, needsDownload, runInInterpreter, runOnPlayground, type Run } from './runners.ts';

document.head.append(element('style', {}, styles));

export interface WorkbenchOptions {
  /** What Reset goes back to, and all else that a run needs. */
  original: RunRequest;
  draft: string;
  /** Which runners may be offered. */
  interpreter: boolean;
  playground: boolean;
  /** Runs the code when clicked, as Ctrl-Enter does. The other buttons are put after it. */
  runButton: HTMLButtonElement;
  playgroundLabel: string;
  onChange(): void;
  onResult(run: Run): void;
  onError(message: string): void;
}

let count = 0;

/** An editor with its Reset and its runners. Exercises and listings each lay out its parts in their own way. */
export class Workbench {
  readonly editor: Editor;
  readonly frame: HTMLElement;
  readonly keysNote: HTMLElement;
  /** What is going on, and where the code is sent. It belongs below the buttons. */
  readonly footer: HTMLElement;
  readonly #options: WorkbenchOptions;
  readonly #info: InterpreterInfo | undefined;
  readonly #status = element('div', { class: 'run-status', role: 'status' });
  readonly #resetButton = button(text('resetCode'), () => this.#reset());
  #beforeReset: string | undefined;
  #isBusy = false;

  constructor(options: WorkbenchOptions) {
    const { runButton, playgroundLabel } = options;
    this.#options = options;
    this.#info = options.interpreter ? settings().interpreter : undefined;

    const id = `pb-editor-${++count}`;
    const modifier = /Mac|iPhone|iPad/.test(navigator.userAgent) ? 'Cmd' : 'Ctrl';
    this.keysNote = element('p', { class: 'editor-note', id }, text('editorKeys', { modifier }));
    this.editor = createEditor({
      code: options.draft,
      name: text('editorName'),
      describedBy: id,
      onRun: () => runButton.click(),
      onChange: () => {
        this.#offerUndo(undefined);
        options.onChange();
      },
    });
    this.frame = element('div', { class: 'editor' }, this.editor.element);
    this.footer = element('div', {}, this.#status);
    runButton.after(this.#resetButton);
    const { playground } = settings();
    if (!options.playground || !playground) return;

    const playgroundButton = this.#info ? button(playgroundLabel, () => void this.#onPlayground()) : runButton;
    playgroundButton.textContent = playgroundLabel;
    playgroundButton.setAttribute('aria-describedby', `${id}-sent`);
    this.#resetButton.before(playgroundButton);
    const notice = text('playgroundNotice', { host: new URL(playground).host });
    this.footer.prepend(element('p', { class: 'editor-note', id: `${id}-sent` }, notice));
  }

  /** What the run button does. It downloads nothing: that takes a click on a button that states the size. */
  async run(): Promise<void> {
    const info = this.#info;
    if (!info) return this.#onPlayground();
    if (!(await needsDownload(info))) return this.#inInterpreter(info);
    if (this.#isBusy) return;
    const download = button(text('toolchainDownload', { megabytes: megabytes(info.bytes) }), () => {
      // This button is about to go, and the focus would go with it.
      this.#options.runButton.focus();
      void this.#inInterpreter(info);
    });
    this.#status.replaceChildren(element('p', {}, text('toolchainNeeded')), download);
  }

  #inInterpreter(info: InterpreterInfo): Promise<void> {
    return this.#attempt((request) => runInInterpreter(info, request, this.#status));
  }

  #onPlayground(): Promise<void> {
    return this.#attempt((request) => runOnPlayground(request, this.#status));
  }

  async #attempt(start: (request: RunRequest) => Promise<Run>): Promise<void> {
    if (this.#isBusy) return;
    this.#isBusy = true;
    try {
      this.#options.onResult(await start({ ...this.#options.original, code: this.editor.read() }));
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
    const next = earlier ?? this.#options.original.code;
    if (next === current) return;
    this.editor.write(next);
    if (earlier === undefined) this.#offerUndo(current);
  }

  /** Ctrl-Z undoes a reset too, but a phone has no such key. */
  #offerUndo(code: string | undefined): void {
    this.#beforeReset = code;
    this.#resetButton.textContent = text(code === undefined ? 'resetCode' : 'undoReset');
  }
}

function button(label: string, onClick: () => void): HTMLButtonElement {
  const node = element('button', { type: 'button', class: 'button' }, label);
  node.addEventListener('click', onClick);
  return node;
}
