import { sharedInterpreter } from '../../../reader/editor/interpreter.ts';
import type { BrowserInterpreter } from '../../../reader/editor/language.ts';
import { isRuntimeStored, loadRuntime } from '../../../reader/runtime-store.ts';
import { text } from '../../../reader/settings.ts';
import { megabytes } from '../../../shared/format.ts';
import { RunnerError } from '../../../shared/run.ts';
import type { Runtime } from '../../../shared/settings.ts';
import { compileMiri } from '../shared/miri/limit-memory.ts';
import { type FromThread, MIRI_FILE, type MiriFiles } from '../shared/miri/protocol.ts';
import { MiriSession, type Spawn } from '../shared/miri/session.ts';
import type { RustRequest } from '../shared/request.ts';
import { withDoubts } from './doubts.ts';
import { REHEARSAL } from './rehearsal.ts';
// Inlined, so that a stopped worker can be replaced with the network off.
import MiriWorker from './worker?worker&inline';

export function createInterpreter(runtime: Runtime): BrowserInterpreter<RustRequest> {
  return sharedInterpreter<RustRequest>({
    runtime,
    text: {
      name: text('byInterpreter', { version: runtime.version }),
      needed: text('toolchainNeeded'),
      download: text('toolchainDownload', { megabytes: megabytes(runtime.bytes) }),
      downloading: text('toolchainProgress'),
      starting: text('toolchainStarting'),
    },
    notLoaded: text('interpreterDownloadFailed'),
    rehearsal: REHEARSAL,
    async start(onProgress, signal) {
      const session = await startSession(runtime, onProgress, signal);
      return { run: async (request, stop) => withDoubts(await session.run(request, stop), request, runtime.version) };
    },
  });
}

/** The session ends when `signal` is aborted. */
async function startSession(
  info: Runtime,
  onProgress: (bytes: number) => void,
  signal: AbortSignal,
): Promise<MiriSession> {
  const failure = (key: 'interpreterDownloadFailed' | 'interpreterStartFailed') => (cause?: unknown) => {
    throw new RunnerError(text(key), { cause });
  };
  if (!('WebAssembly' in globalThis && 'DecompressionStream' in globalThis)) failure('interpreterStartFailed')();
  let inHand: MiriFiles['libraries'] | undefined = await loadRuntime(info, onProgress, { signal }).catch(
    failure('interpreterDownloadFailed'),
  );
  const module = await compileMiri(inHand.get(MIRI_FILE)).catch(failure('interpreterStartFailed'));
  inHand.delete(MIRI_FILE);

  // The worker takes the libraries. The page keeps a copy only where the next worker could not get them from storage.
  const isStored = await isRuntimeStored(info);
  async function files(returned?: MiriFiles['libraries']): Promise<MiriFiles> {
    if (returned) return { module, libraries: returned };
    const libraries = inHand ?? (await loadRuntime(info, () => undefined, { signal, skip: MIRI_FILE }));
    if (!isStored) return { module, libraries: structuredClone(libraries) };
    inHand = undefined;
    return { module, libraries };
  }
  signal.throwIfAborted();
  const session = new MiriSession(files, spawn, text);
  signal.addEventListener('abort', () => session.close());
  await session.warmUp(signal);
  return session;
}

const spawn: Spawn = (receive) => {
  const worker = new MiriWorker();
  worker.addEventListener('message', ({ data }: MessageEvent<FromThread>) => receive(data));
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    receive({ isReady: false });
  });
  return {
    post: (message) => worker.postMessage(message, 'libraries' in message ? [...message.libraries.values()] : []),
    stop: () => worker.terminate(),
  };
};
