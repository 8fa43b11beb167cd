import { RunnerError, type RunRequest } from '../../shared/run.ts';
import { button, element } from '../dom.ts';
import { settings, text } from '../settings.ts';
import { recall, remember } from '../stored.ts';
import type { Choice, Run } from './runners.ts';

export interface RunHandlers {
  request(): RunRequest;
  onResult(run: Run): void;
  /** Something that is no result, such as a runner's failure. */
  onNotice(message: string): void;
}

let count = 0;

/** The buttons that run code and stop it. The main one uses the runner that the reader chose last, on any page. */
export class RunControls {
  /** The run's status, and the notice that code is sent to an online service. */
  readonly footer: HTMLElement;
  readonly #choices: Choice[];
  readonly #handlers: RunHandlers;
  readonly #key = `runner:${JSON.stringify(settings().bookId)}`;
  readonly #status = element('div', { class: 'run-status', role: 'status' });
  readonly #noticeId = `pb-sent-${++count}`;
  readonly #mainButton: HTMLButtonElement;
  readonly #mainLabel: string;
  readonly #otherButton = button('', () => void this.#switchTo(this.#other));
  readonly #stopButton = button(text('stopCode'), () => this.#running?.abort());
  #main: Choice | undefined;
  #running: AbortController | undefined;

  /** The other buttons are put after `mainButton`. Its owner calls `run` when it is pressed. */
  constructor(choices: Choice[], mainButton: HTMLButtonElement, handlers: RunHandlers) {
    this.#choices = choices;
    this.#handlers = handlers;
    this.#mainButton = mainButton;
    this.#mainLabel = mainButton.textContent;
    this.#stopButton.hidden = true;
    mainButton.after(this.#stopButton, ...(choices.length > 1 ? [this.#otherButton] : []));
    const notices = choices.flatMap(({ notice }) =>
      notice ? element('p', { class: 'editor-note', id: this.#noticeId }, notice) : [],
    );
    this.footer = element('div', {}, ...notices, this.#status);
    this.#arrange(choices.find(({ id }) => id === recall(this.#key)) ?? choices[0]);
    addEventListener('pagehide', () => this.#running?.abort());
  }

  get #other(): Choice | undefined {
    return this.#choices.find((choice) => choice !== this.#main);
  }

  prepare(): void {
    void this.#main?.interpreter?.prepare();
  }

  /** If the interpreter must be downloaded first, this shows a button with the size instead. */
  async run(): Promise<void> {
    const choice = this.#main;
    if (!choice) return this.#handlers.onNotice(text('localRunnerGone'));
    const { interpreter } = choice;
    if (!interpreter || (await interpreter.isStored())) return this.#attempt(choice);
    if (this.#running) return;
    const download = button(interpreter.text.download, () => {
      // This button is about to be removed, and the focus would be lost with it.
      this.#mainButton.focus();
      void this.#attempt(choice);
    });
    this.#status.replaceChildren(element('p', {}, interpreter.text.needed), download);
    download.scrollIntoView({ block: 'nearest' });
  }

  /** A button that asks a current compiler just this once, if there is one. */
  secondOpinion(): HTMLElement | undefined {
    const choice = this.#choices.find(({ interpreter }) => !interpreter);
    if (!choice) return undefined;
    const ask = button(text('askCurrentCompiler'), () => {
      this.#mainButton.focus({ preventScroll: true });
      void this.#attempt(choice);
    });
    return element('div', { class: 'actions' }, ask, element('small', {}, choice.notice ?? ''));
  }

  #arrange(main: Choice | undefined): void {
    this.#main = main;
    this.#mainButton.textContent = main?.notice ? main.label : this.#mainLabel;
    this.#otherButton.textContent = this.#other?.label ?? '';
    for (const [node, choice] of [
      [this.#mainButton, main],
      [this.#otherButton, this.#other],
    ] as const) {
      if (choice?.notice) node.setAttribute('aria-describedby', this.#noticeId);
      else node.removeAttribute('aria-describedby');
    }
  }

  async #switchTo(choice: Choice | undefined): Promise<void> {
    if (this.#running) return;
    remember(this.#key, choice?.id);
    this.#arrange(choice);
    this.#mainButton.focus();
    await this.run();
  }

  async #attempt(choice: Choice): Promise<void> {
    if (this.#running) return;
    const { signal } = (this.#running = new AbortController());
    const stopped = new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
    const request = this.#handlers.request();
    this.#stopButton.hidden = false;
    this.#status.replaceChildren(text('codeRunning'));
    let show: () => void;
    try {
      const run = { request, ...(await Promise.race([choice.run(request, this.#status, signal), stopped])) };
      show = () => this.#handlers.onResult(run);
    } catch (cause) {
      if (!signal.aborted && !(cause instanceof RunnerError)) throw cause;
      show = () => this.#handlers.onNotice(signal.aborted ? text('codeStopped') : (cause as RunnerError).message);
    } finally {
      if (document.activeElement === this.#stopButton) this.#mainButton.focus();
      this.#running = undefined;
      this.#stopButton.hidden = true;
      this.#status.replaceChildren();
    }
    // Only now is the page as it will stay, so that the result can be scrolled into view.
    show();
  }
}
