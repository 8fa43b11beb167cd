import { sharedInterpreter } from '../../../reader/editor/interpreter.ts';
import { startIsolatedWorker } from '../../../reader/editor/isolated-worker.ts';
import type { BrowserInterpreter } from '../../../reader/editor/language.ts';
import { text } from '../../../reader/settings.ts';
import { type Runner, RunnerError } from '../../../shared/run.ts';
import type { Runtime } from '../../../shared/settings.ts';
import type { ScriptRequest } from '../../script/shared/events.ts';
import { type FromWorker, ScriptSession } from '../../script/shared/session.ts';
import type { JavaScriptRequest } from '../shared/sources.ts';

export async function fetchScript({ files }: Runtime, name: string, signal: AbortSignal): Promise<string> {
  try {
    const { ok, status, body } = await fetch(files[name] ?? '', { signal });
    if (!ok || !body) throw new Error(`Status ${status}`);
    return await new Response(body.pipeThrough(new DecompressionStream('gzip'))).text();
  } catch (cause) {
    throw new RunnerError(text('runnerLoadFailed'), { cause });
  }
}

/** The session ends when `signal` is aborted. */
export async function startRunner(runtime: Runtime, signal: AbortSignal): Promise<Runner<JavaScriptRequest>> {
  const script = await fetchScript(runtime, 'javascript-runner', signal);
  const session = new ScriptSession<JavaScriptRequest>({
    spawn: (receive) =>
      startIsolatedWorker(
        script,
        (message) => receive(message as FromWorker),
        () => receive({ type: 'crashed' }),
      ),
    translate: text,
    startFailed: text('runnerStartFailed'),
  });
  signal.throwIfAborted();
  signal.addEventListener('abort', () => session.stop());
  await session.warmUp();
  return session;
}

export function createInterpreter(
  runtime: Runtime,
  name: string,
  start: (runtime: Runtime, signal: AbortSignal) => Promise<Runner<ScriptRequest>>,
  rehearsal?: ScriptRequest,
): BrowserInterpreter<ScriptRequest> {
  const starting = text('runnerStarting');
  return sharedInterpreter({
    ...{ runtime, rehearsal },
    // Its files are part of the book, so the reader is never asked to download them.
    text: { name, starting, needed: '', download: '', downloading: starting },
    notLoaded: text('runnerLoadFailed'),
    start: (_, signal) => start(runtime, signal),
  });
}
