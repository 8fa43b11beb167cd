// Runs requests in a worker, one at a time and within limits. The page and the build use the same session.
import { type Runner, RunnerError, type RunResult, type WorkerHandle } from '../../../shared/run.ts';
import type { TranslateRun } from '../../../shared/strings/editor.ts';
import { type RunEvent, RunRecorder, type ScriptRequest } from './events.ts';

export const TIME_LIMIT_SECONDS = 10;
export const OUTPUT_LIMIT_KILOBYTES = 64;
/** On a slow phone, compiling a runtime takes many seconds. */
const START_LIMIT_SECONDS = 120;

/** A worker sends `ready` once, then the events of each request. After `spent`, it gets no more requests. */
export type FromWorker = RunEvent | { type: 'ready' } | { type: 'spent' } | { type: 'crashed'; detail?: string };

export interface SessionOptions {
  /** Starts a worker, and sends it whatever it needs to get ready. */
  spawn(receive: (message: FromWorker) => void): WorkerHandle;
  translate: TranslateRun;
  /** The message for a worker that never gets ready. */
  startFailed: string;
}

interface Started {
  handle: WorkerHandle;
  ready: Promise<void>;
  receive?: (message: FromWorker) => void;
}

export class ScriptSession<Request extends ScriptRequest = ScriptRequest> implements Runner<Request> {
  readonly #options: SessionOptions;
  #worker: Started | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #isStopped = false;

  constructor(options: SessionOptions) {
    this.#options = options;
  }

  async warmUp(): Promise<void> {
    await this.#start().ready;
  }

  run(request: Request, signal?: AbortSignal): Promise<RunResult> {
    const result = this.#queue.then(() => this.#run(request, signal));
    this.#queue = result.catch(() => undefined);
    return result;
  }

  stop(): void {
    this.#isStopped = true;
    this.#worker?.receive?.({ type: 'crashed' });
    this.#worker?.handle.stop();
  }

  #start(): Started {
    if (this.#isStopped) throw new RunnerError(this.#options.startFailed);
    if (this.#worker) return this.#worker;
    const handle = this.#options.spawn((message) => worker.receive?.(message));
    const worker: Started = { handle, ready: Promise.resolve() };
    worker.ready = new Promise((resolve, reject) => {
      const timer = setTimeout(() => worker.receive?.({ type: 'crashed' }), START_LIMIT_SECONDS * 1000);
      worker.receive = (message) => {
        clearTimeout(timer);
        if (message.type === 'ready') return resolve();
        this.#discard(worker);
        reject(new RunnerError(this.#options.startFailed, { cause: 'detail' in message ? message.detail : undefined }));
      };
    });
    // A worker that is started ahead of need has nobody to hear of its failure. The next run starts another.
    worker.ready.catch(() => undefined);
    return (this.#worker = worker);
  }

  #discard(worker: Started): void {
    worker.receive = undefined;
    worker.handle.stop();
    if (this.#worker === worker) this.#worker = undefined;
  }

  async #run(request: Request, signal?: AbortSignal): Promise<RunResult> {
    const { translate } = this.#options;
    const worker = this.#start();
    await worker.ready;
    signal?.throwIfAborted();
    const recorder = new RunRecorder();
    const { promise, resolve } = Promise.withResolvers<string | undefined>();
    let isSpent = false;
    const stop = (reason: string): void => {
      isSpent = true;
      worker.receive = undefined;
      resolve(reason);
    };
    const abort = (): void => stop('');
    const timer = setTimeout(
      () => stop(translate('runTimeLimit', { seconds: TIME_LIMIT_SECONDS })),
      TIME_LIMIT_SECONDS * 1000,
    );
    signal?.addEventListener('abort', abort);
    worker.receive = (message) => {
      if (message.type === 'crashed') stop(translate('runCrashed'));
      else if (message.type === 'spent') isSpent = true;
      else if (message.type !== 'ready') recorder.add(message);
      if (recorder.printed > OUTPUT_LIMIT_KILOBYTES * 1024)
        stop(translate('runOutputLimit', { kilobytes: OUTPUT_LIMIT_KILOBYTES }));
      else if (message.type === 'end') {
        worker.receive = () => this.#discard(worker);
        resolve(undefined);
      }
    };
    worker.handle.post(request);
    const stopReason = await promise;
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
    if (isSpent) {
      this.#discard(worker);
      // The next one gets ready while the reader looks at this result.
      if (!this.#isStopped) this.#start();
    }
    signal?.throwIfAborted();
    return recorder.finish(request, translate, stopReason);
  }
}

/** For a worker: drops output beyond the limit, since a flood of messages would keep the page from stopping it. */
export function limitOutput(post: (event: RunEvent) => void): (event: RunEvent) => void {
  let room = OUTPUT_LIMIT_KILOBYTES * 1024 + 1;
  return (event) => {
    if (event.type !== 'output') return post(event);
    const text = event.text.slice(0, room);
    room -= text.length;
    if (text !== '') post({ ...event, text });
  };
}
