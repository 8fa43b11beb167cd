import { createInterpreter } from '../../languages/rust/browser/interpreter.ts';
import { createPlayground } from '../../languages/rust/browser/playground.ts';
import type { RunRequest, RunResult } from '../../shared/run.ts';
import { element } from '../dom.ts';
import { settings, text, type InterpreterInfo } from '../settings.ts';

const MEGABYTE = 1_000_000;

export interface Run {
  request: RunRequest;
  result: RunResult;
  /** The runner's name, for the reader. */
  by: string;
}

export function megabytes(bytes: number): number {
  return Math.ceil(bytes / MEGABYTE);
}

export async function needsDownload(info: InterpreterInfo): Promise<boolean> {
  return !(await createInterpreter(info).isStored());
}

export async function runInInterpreter(info: InterpreterInfo, request: RunRequest, status: HTMLElement): Promise<Run> {
  const interpreter = createInterpreter(info);
  const downloads = await needsDownload(info);
  const bar = element('progress', { max: String(info.bytes), value: '0', 'aria-label': text('toolchainProgress') });
  // The bar tells screen readers how far it is; the running count would be read out at every change.
  const amount = element('span', { 'aria-hidden': 'true' });
  if (downloads) status.replaceChildren(element('p', {}, text('toolchainProgress')), bar, amount);
  else status.replaceChildren(text('toolchainStarting'));

  await interpreter.load((bytes, total) => {
    Object.assign(bar, { max: total, value: bytes });
    amount.textContent = text('toolchainProgressAmount', { done: megabytes(bytes), megabytes: megabytes(total) });
    if (bytes >= total) status.replaceChildren(text('toolchainStarting'));
  });
  status.replaceChildren(text('codeRunning'));
  return {
    request,
    result: await interpreter.run(request),
    by: text('byInterpreter', { version: info.version }),
  };
}

export async function runOnPlayground(request: RunRequest, status: HTMLElement): Promise<Run> {
  status.replaceChildren(text('codeRunning'));
  return {
    request,
    result: await createPlayground(settings().playground ?? '').run(request),
    by: text('byPlayground'),
  };
}
