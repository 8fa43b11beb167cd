import { sharedInterpreter } from '../../../reader/editor/interpreter.ts';
import { startIsolatedWorker } from '../../../reader/editor/isolated-worker.ts';
import type { BrowserInterpreter } from '../../../reader/editor/language.ts';
import { loadRuntime } from '../../../reader/runtime-store.ts';
import { text } from '../../../reader/settings.ts';
import { megabytes } from '../../../shared/format.ts';
import { RunnerError } from '../../../shared/run.ts';
import type { Runtime } from '../../../shared/settings.ts';
import { type FromWorker, ScriptSession } from '../../script/shared/session.ts';
import { WORKER_FILE } from '../shared/pyodide.ts';
import type { PythonRequest } from '../shared/request.ts';
import { harnessStrings } from '../shared/strings.ts';
import type { WorkerSetup } from './worker.ts';

export function createInterpreter(runtime: Runtime): BrowserInterpreter<PythonRequest> {
  return sharedInterpreter<PythonRequest>({
    runtime,
    text: {
      name: text('pythonByInterpreter', { version: runtime.version }),
      needed: text('pythonNeeded'),
      download: text('pythonDownload', { megabytes: megabytes(runtime.bytes) }),
      downloading: text('pythonDownloading'),
      starting: text('pythonStarting'),
    },
    notLoaded: text('pythonDownloadFailed'),
    rehearsal: { code: 'def one(): return 1', tests: 'def test_one(): assert one() == 2' },
    start: (onProgress, signal) => startSession(runtime, onProgress, signal),
  });
}

/** The page keeps the files, so that a stopped worker can be replaced with the network off. */
async function startSession(
  runtime: Runtime,
  onProgress: (bytes: number) => void,
  signal: AbortSignal,
): Promise<ScriptSession<PythonRequest>> {
  const startFailed = text('pythonStartFailed');
  if (!('WebAssembly' in globalThis && 'DecompressionStream' in globalThis)) throw new RunnerError(startFailed);
  const files = await loadRuntime(runtime, onProgress, { signal }).catch((cause: unknown) => {
    throw new RunnerError(text('pythonDownloadFailed'), { cause });
  });
  signal.throwIfAborted();
  const source = new TextDecoder().decode(files.get(WORKER_FILE));
  const setup: WorkerSetup = { files, strings: harnessStrings(text) };
  const session = new ScriptSession<PythonRequest>({
    spawn(receive) {
      const onMessage = (message: unknown): void => receive(message as FromWorker);
      const worker = startIsolatedWorker(source, onMessage, () => receive({ type: 'crashed' }));
      worker.post(setup);
      return worker;
    },
    translate: text,
    startFailed,
  });
  signal.addEventListener('abort', () => session.stop());
  await session.warmUp();
  return session;
}
