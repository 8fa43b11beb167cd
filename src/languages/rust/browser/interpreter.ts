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

type Miri = BrowserInterpreter<RustRequest>;

const interpreters = new Map<string, Miri>();

/** Returns an instance that is shared by all callers on the page. */
export function createInterpreter(info: Runtime): Miri {
  const key = JSON.stringify(info.files);
  const interpreter = interpreters.get(key) ?? newInterpreter(info);
  interpreters.set(key, interpreter);
  return interpreter;
}

function newInterpreter(info: Runtime): Miri {
  const watchers = new Set<(bytes: number, total: number) => void>();
  let started: { session: Promise<MiriSession>; abort: AbortController } | undefined;
  let isLoaded = false;

  function unload(): void {
    started?.abort.abort();
    [started, isLoaded] = [undefined, false];
  }
  // The back/forward cache would keep each page's worker, and its hundreds of megabytes, for as long as the tab lives.
  addEventListener('pagehide', unload);

  async function session(): Promise<MiriSession> {
    const abort = new AbortController();
    const onProgress = (bytes: number): void => watchers.forEach((watcher) => watcher(bytes, info.bytes));
    const own = (started ??= { abort, session: startSession(info, onProgress, abort.signal) });
    try {
      const ready = await own.session;
      isLoaded = own === started;
      return ready;
    } catch (thrown) {
      own.abort.signal.throwIfAborted();
      if (own === started) unload();
      throw thrown;
    }
  }

  return {
    bytes: info.bytes,
    text: {
      name: text('byInterpreter', { version: info.version }),
      needed: text('toolchainNeeded'),
      download: text('toolchainDownload', { megabytes: megabytes(info.bytes) }),
      downloading: text('toolchainProgress'),
      starting: text('toolchainStarting'),
    },
    isStored: async () => isLoaded || isRuntimeStored(info),
    async load(onProgress, signal) {
      const cancel = (): void => void (isLoaded || unload());
      if (onProgress) watchers.add(onProgress);
      signal?.addEventListener('abort', cancel);
      try {
        await session();
      } finally {
        if (onProgress) watchers.delete(onProgress);
        signal?.removeEventListener('abort', cancel);
      }
    },
    async prepare() {
      if (started || !(await isRuntimeStored(info))) return;
      // Whatever goes wrong here is reported when the reader asks for a run.
      await session()
        .then((ready) => ready.run(REHEARSAL, started?.abort.signal))
        .catch(() => undefined);
    },
    async run(request, signal) {
      // Only `load` may start a download, since the reader has to agree to its size.
      if (!started) throw new RunnerError(text('interpreterDownloadFailed'));
      return withDoubts(await (await started.session).run(request, signal), request, info.version);
    },
  };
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
