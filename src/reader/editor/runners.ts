import { megabytes } from '../../shared/format.ts';
import type { EditorSetup, RunRequest, RunResult } from '../../shared/run.ts';
import { element } from '../dom.ts';
import { runsInOneFile, text } from '../settings.ts';
import type { BrowserInterpreter, EditorLanguage } from './language.ts';

export interface Run {
  request: RunRequest;
  result: RunResult;
  /** The runner's name, for the reader. */
  by: string;
}

/** A place where the reader can have code run. */
export interface Choice {
  id: 'local' | 'interpreter' | 'remote';
  /** On its button, when that is not the main one. */
  label: string;
  /** Says that the code leaves this device. The main button then has `label` too. */
  notice?: string;
  interpreter?: BrowserInterpreter;
  run(request: RunRequest, status: HTMLElement, signal: AbortSignal): Promise<Omit<Run, 'request'>>;
}

/** This computer's own compiler leaves no need for the others. */
export function choicesFor(
  setup: EditorSetup,
  { local, interpreter, remote }: EditorLanguage,
  verb: 'run' | 'check',
): Choice[] {
  const isOneFile = document.documentElement.dataset.edition === 'file';
  if (isOneFile && !runsInOneFile(setup)) return [];
  if (local && !isOneFile) return [{ id: 'local', label: '', run: (request, _, signal) => local(request, signal) }];
  const choices: Choice[] = [];
  if (interpreter && setup.interpreter) {
    const label = text(verb === 'run' ? 'runInBrowser' : 'checkInBrowser');
    choices.push({ id: 'interpreter', label, interpreter, run: (...args) => interpret(interpreter, ...args) });
  }
  if (remote && setup.remote && !isOneFile) {
    const { [verb]: label, notice, name } = remote.text;
    choices.push({
      id: 'remote',
      label,
      notice,
      run: async (request, _, signal) => ({ result: await remote.run(request, signal), by: name }),
    });
  }
  return choices;
}

async function interpret(
  interpreter: BrowserInterpreter,
  request: RunRequest,
  status: HTMLElement,
  signal: AbortSignal,
): Promise<Omit<Run, 'request'>> {
  const { name, downloading, starting } = interpreter.text;
  const downloads = !(await interpreter.isStored());
  const bar = element('progress', { max: String(interpreter.bytes), value: '0', 'aria-label': downloading });
  // Hidden from screen readers, which would announce every update. They get the progress from the bar.
  const amount = element('span', { 'aria-hidden': 'true' });
  if (downloads) status.replaceChildren(element('p', {}, downloading), bar, amount);
  else status.replaceChildren(starting);

  await interpreter.load((bytes, total) => {
    Object.assign(bar, { max: total, value: bytes });
    amount.textContent = text('toolchainProgressAmount', { done: megabytes(bytes), megabytes: megabytes(total) });
    if (bytes >= total && !signal.aborted) status.replaceChildren(starting);
  }, signal);
  signal.throwIfAborted();
  status.replaceChildren(text('codeRunning'));
  return { result: await interpreter.run(request, signal), by: name };
}
