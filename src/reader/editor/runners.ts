import { megabytes } from '../../shared/format.ts';
import type { RunRequest, RunResult } from '../../shared/run.ts';
import { element } from '../dom.ts';
import { text } from '../settings.ts';
import type { BrowserInterpreter, RemoteRunner } from './language.ts';

export interface Run {
  request: RunRequest;
  result: RunResult;
  /** The runner's name, for the reader. */
  by: string;
}

export async function runInInterpreter(
  interpreter: BrowserInterpreter,
  request: RunRequest,
  status: HTMLElement,
): Promise<Run> {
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
    if (bytes >= total) status.replaceChildren(starting);
  });
  status.replaceChildren(text('codeRunning'));
  return { request, result: await interpreter.run(request), by: name };
}

export async function runRemotely(remote: RemoteRunner, request: RunRequest, status: HTMLElement): Promise<Run> {
  status.replaceChildren(text('codeRunning'));
  return { request, result: await remote.run(request), by: remote.text.name };
}
