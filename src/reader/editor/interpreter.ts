// An interpreter's life on a page: one download, one session for all editors, and an end when the page is left.
import { type Runner, RunnerError, type RunRequest } from '../../shared/run.ts';
import type { Runtime } from '../../shared/settings.ts';
import { isRuntimeStored } from '../runtime-store.ts';
import type { BrowserInterpreter } from './language.ts';

export interface InterpreterParts<Request extends RunRequest> extends Pick<BrowserInterpreter, 'text'> {
  runtime: Runtime;
  /** The message for a run that is asked for before `load`. */
  notLoaded: string;
  /** Is run while the reader types, so that the first real run is quick. */
  rehearsal?: Request;
  /** Loads the runtime's files and starts it. The session ends when `signal` is aborted. */
  start(onProgress: (bytes: number) => void, signal: AbortSignal): Promise<Runner<Request>>;
}

const interpreters = new Map<string, unknown>();

/** Returns an instance that is shared by all callers on the page. */
export function sharedInterpreter<Request extends RunRequest>(
  parts: InterpreterParts<Request>,
): BrowserInterpreter<Request> {
  const key = JSON.stringify(parts.runtime.files);
  if (!interpreters.has(key)) interpreters.set(key, newInterpreter(parts));
  return interpreters.get(key) as BrowserInterpreter<Request>;
}

function newInterpreter<Request extends RunRequest>(parts: InterpreterParts<Request>): BrowserInterpreter<Request> {
  const { runtime, text, rehearsal } = parts;
  const watchers = new Set<(bytes: number, total: number) => void>();
  let started: { session: Promise<Runner<Request>>; abort: AbortController } | undefined;
  let isLoaded = false;
  const isAtHand = async (): Promise<boolean> => runtime.isPartOfBook || isRuntimeStored(runtime);

  function unload(): void {
    started?.abort.abort();
    [started, isLoaded] = [undefined, false];
  }
  // The back/forward cache would keep each page's worker, and its hundreds of megabytes, for as long as the tab lives.
  addEventListener('pagehide', unload);

  async function session(): Promise<Runner<Request>> {
    const abort = new AbortController();
    const onProgress = (bytes: number): void => watchers.forEach((watcher) => watcher(bytes, runtime.bytes));
    const own = (started ??= { abort, session: parts.start(onProgress, abort.signal) });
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
    bytes: runtime.bytes,
    text,
    isStored: async () => isLoaded || isAtHand(),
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
      if (started || !(await isAtHand())) return;
      // Whatever goes wrong here is reported when the reader asks for a run.
      await session()
        .then((ready) => rehearsal && ready.run(rehearsal, started?.abort.signal))
        .catch(() => undefined);
    },
    async run(request, signal) {
      // Only `load` may start a download, since the reader has to agree to its size.
      if (!started) throw new RunnerError(parts.notLoaded);
      return (await started.session).run(request, signal);
    },
  };
}
