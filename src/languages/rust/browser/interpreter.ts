import type { BrowserInterpreter } from '../../../reader/editor/language.ts';
import { isRuntimeStored, loadRuntime } from '../../../reader/runtime-store.ts';
import { text } from '../../../reader/settings.ts';
import { megabytes } from '../../../shared/format.ts';
import { RunnerError } from '../../../shared/run.ts';
import type { Runtime } from '../../../shared/settings.ts';
import { type FromThread, MIRI_FILE } from '../shared/miri/protocol.ts';
import { MiriSession, type Spawn } from '../shared/miri/session.ts';
import type { RustRequest } from '../shared/request.ts';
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
  let loading: Promise<MiriSession> | undefined;
  let isLoaded = false;

  async function session(): Promise<MiriSession> {
    loading ??= startSession(info, (bytes) => watchers.forEach((watcher) => watcher(bytes, info.bytes)));
    try {
      const started = await loading;
      isLoaded = true;
      return started;
    } catch (thrown) {
      loading = undefined;
      throw thrown;
    } finally {
      watchers.clear();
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
    async load(onProgress) {
      if (onProgress) watchers.add(onProgress);
      await session();
    },
    async run(request) {
      // Only `load` may start a download, since the reader has to agree to its size.
      if (!loading) throw new RunnerError(text('interpreterDownloadFailed'));
      return (await loading).run(request);
    },
  };
}

async function startSession(info: Runtime, onProgress: (bytes: number) => void): Promise<MiriSession> {
  const failure = (key: 'interpreterDownloadFailed' | 'interpreterStartFailed') => (cause?: unknown) => {
    throw new RunnerError(text(key), { cause });
  };
  if (!('WebAssembly' in globalThis && 'DecompressionStream' in globalThis)) failure('interpreterStartFailed')();
  const libraries = await loadRuntime(info, onProgress).catch(failure('interpreterDownloadFailed'));
  const miri = libraries.get(MIRI_FILE) ?? new ArrayBuffer(0);
  const module = await WebAssembly.compile(miri).catch(failure('interpreterStartFailed'));
  libraries.delete(MIRI_FILE);
  const session = new MiriSession({ module, libraries }, spawn, text);
  await session.warmUp();
  return session;
}

const spawn: Spawn = (receive) => {
  const worker = new MiriWorker();
  worker.addEventListener('message', ({ data }: MessageEvent<FromThread>) => receive(data));
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    receive({ isReady: false });
  });
  return { post: (message) => worker.postMessage(message), stop: () => worker.terminate() };
};
