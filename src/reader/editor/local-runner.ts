// Runs code with this computer's own compiler, through `proofbook serve --run`.
import { RUN_PATH, type RunCall, type RunReply } from '../../shared/local-run.ts';
import { RunnerError, type RunRequest, type RunResult } from '../../shared/run.ts';
import { forgetRunSecret, runSecret } from '../run-secret.ts';
import { settings, text } from '../settings.ts';

export type LocalRunner = (request: RunRequest, signal: AbortSignal) => Promise<{ result: RunResult; by: string }>;

async function call(body: RunCall, signal?: AbortSignal): Promise<RunReply<RunResult>> {
  try {
    const response = await fetch(settings().base + RUN_PATH, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', Authorization: `Bearer ${runSecret()}` },
      body: JSON.stringify(body),
      signal,
    });
    // The server has been started again, with another secret or without `--run`.
    if ([403, 404, 405].includes(response.status)) forgetRunSecret();
    return response.status === 403
      ? { error: text('localRunnerGone') }
      : ((await response.json()) as RunReply<RunResult>);
  } catch {
    signal?.throwIfAborted();
    return { error: text('localRunnerGone') };
  }
}

/** Asks the server only if the reader has opened the address with its secret. */
export async function findLocalRunner(language: string): Promise<LocalRunner | undefined> {
  if (!runSecret() || 'error' in (await call({ language }))) return undefined;
  return async (request, signal) => {
    const reply = await call({ language, request }, signal);
    if ('error' in reply || !reply.result)
      throw new RunnerError('error' in reply ? reply.error : text('localRunnerGone'));
    return { result: reply.result, by: text('byLocalRunner', { compiler: reply.by ?? '' }) };
  };
}
