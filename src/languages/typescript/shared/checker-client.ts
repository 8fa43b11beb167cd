// Talks to the checker's worker. Types can take for ever to check, so the worker may have to be replaced.
import type { WorkerHandle } from '../../../shared/run.ts';
import type { CheckResult, CheckTask } from './protocol.ts';

/** The worker sends `ready` once, and then a result for each task. */
export type FromChecker = 'ready' | CheckResult | Error;

export class CheckerClient {
  readonly #spawn: (receive: (message: FromChecker) => void) => WorkerHandle;
  #worker: { handle: WorkerHandle; ready: Promise<unknown> } | undefined;
  #receive: ((message: FromChecker | undefined) => void) | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(spawn: (receive: (message: FromChecker) => void) => WorkerHandle) {
    this.#spawn = spawn;
  }

  /** Gives `undefined` if it takes more than `seconds`. Rejects if the worker fails. */
  check(task: CheckTask, seconds: number): Promise<CheckResult | undefined> {
    const result = this.#queue.then(() => this.#check(task, seconds));
    this.#queue = result.catch(() => undefined);
    return result;
  }

  /** The next check starts another worker. */
  stop(): void {
    this.#worker?.handle.stop();
    this.#worker = undefined;
    this.#receive?.(undefined);
  }

  #nextMessage(): Promise<CheckResult | undefined> {
    return new Promise((resolve, reject) => {
      this.#receive = (message) => {
        if (!(message instanceof Error)) return resolve(message === 'ready' ? undefined : message);
        reject(message);
        this.stop();
      };
    });
  }

  async #check(task: CheckTask, seconds: number): Promise<CheckResult | undefined> {
    this.#worker ??= { ready: this.#nextMessage(), handle: this.#spawn((message) => this.#receive?.(message)) };
    await this.#worker.ready;
    if (!this.#worker) return undefined;
    const timer = setTimeout(() => this.stop(), seconds * 1000);
    this.#worker.handle.post(task);
    return this.#nextMessage().finally(() => clearTimeout(timer));
  }
}
