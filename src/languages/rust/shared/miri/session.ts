import { type Runner, RunnerError, type RunResult } from '../../../../shared/run.ts';
import type { Piece } from '../../../../shared/terminal.ts';
import { orderOf } from '../../../../shared/written-order.ts';
import type { Execution, Translate } from '../harness/execution.ts';
import { runRequest } from '../harness/run.ts';
import type { RustRequest } from '../request.ts';
import { type Exit, type FromThread, LIMITS, type MiriFiles, type ToThread } from './protocol.ts';
import { readOutput } from './read-output.ts';

const POLL_MILLISECONDS = 250;

export interface Thread {
  post(message: ToThread): void;
  stop(): void;
  /**
   * The CPU time that the thread has used, if the platform reports it. With it, a busy machine does not cause timeouts.
   */
  busySeconds?: () => Promise<number>;
}

/** Starts a worker that runs `miriThread`. Its failure is received as `{ isReady: false }`. */
export type Spawn = (receive: (message: FromThread) => void) => Thread;

/** Runs requests one at a time on a thread, and replaces the thread when a program has to be stopped. */
export class MiriSession implements Runner<RustRequest> {
  /** Called for each new thread, since a thread may take the libraries for itself. */
  readonly #files: (returned?: MiriFiles['libraries']) => Promise<MiriFiles>;
  /** From a thread that has given them back, to be ended. */
  #returned: MiriFiles['libraries'] | undefined;
  readonly #spawn: Spawn;
  readonly #translate: Translate;
  #thread: Promise<Thread> | undefined;
  #receive: (message: FromThread) => void = () => undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(files: (returned?: MiriFiles['libraries']) => Promise<MiriFiles>, spawn: Spawn, translate: Translate) {
    this.#files = files;
    this.#spawn = spawn;
    this.#translate = translate;
  }

  async #start(): Promise<Thread> {
    this.#thread ??= new Promise((resolve, reject) => {
      let isLive = true;
      const spawned = this.#spawn((message) => isLive && this.#receive(message));
      const thread: Thread = {
        ...spawned,
        stop() {
          isLive = false;
          spawned.stop();
        },
      };
      this.#receive = (message) => {
        if ('isReady' in message && message.isReady) return resolve(thread);
        thread.stop();
        reject(new Error('The thread failed.'));
      };
      this.#files(this.#returned).then(thread.post, () => this.#receive({ isReady: false }));
      this.#returned = undefined;
    });
    return this.#thread.catch(() => {
      this.#thread = undefined;
      throw new RunnerError(this.#translate('interpreterStartFailed'));
    });
  }

  /** Stops for good. The libraries are freed at once, since the next page may start before any garbage is collected. */
  close(): void {
    this.stop();
    for (const library of this.#returned?.values() ?? []) library.transfer(0);
    this.#returned = undefined;
  }

  stop(): void {
    this.#thread?.then((thread) => thread.stop()).catch(() => undefined);
    this.#thread = undefined;
  }

  /**
   * The WebAssembly engine compiles Miri's functions on first use. Doing that now keeps it out of a program's time
   * limit.
   */
  async warmUp(signal?: AbortSignal): Promise<void> {
    const { end } = await this.#execute('fn main() { println!("{}", 1) }', '2021', true, signal);
    if (end === 'ran') return;
    this.stop();
    throw new RunnerError(this.#translate('interpreterStartFailed'));
  }

  run(request: RustRequest, signal?: AbortSignal): Promise<RunResult> {
    const execute = (source: string, edition: string): Promise<Execution> =>
      this.#execute(source, edition, request.tests !== undefined, signal);
    const result = this.#queue.then(() => runRequest(request, { execute, resumes: true }, this.#translate));
    this.#queue = result.catch(() => undefined);
    return result;
  }

  /** If `printsAtStart` is true, the time before the first output counts as compile time, which has its own limit. */
  async #execute(source: string, edition: string, printsAtStart: boolean, signal?: AbortSignal): Promise<Execution> {
    signal?.throwIfAborted();
    const thread = await this.#start();
    const output = { stdout: '', stderr: '', diagnostics: '' };
    const pieces: Piece[] = [];
    const clock = thread.busySeconds ?? (async () => performance.now() / 1000);
    let since = await clock();
    let isCompiling = printsAtStart;
    const limit = (): number => (isCompiling ? LIMITS.compileSeconds : LIMITS.seconds);
    let timer: ReturnType<typeof setInterval> | undefined;
    const exit = await new Promise<Exit | undefined>((resolve) => {
      timer = setInterval(async () => {
        const now = await clock();
        if (isCompiling && (output.stdout || output.stderr)) [since, isCompiling] = [now, false];
        if (signal?.aborted || now >= since + limit()) resolve('timed-out');
      }, POLL_MILLISECONDS);
      this.#receive = (message) => {
        if ('exit' in message) this.#returned = message.libraries;
        if (!('stream' in message)) return resolve('exit' in message ? message.exit : undefined);
        const { stream, text } = message;
        output[stream] += text;
        if (stream !== 'diagnostics') pieces.push({ text, isStderr: stream === 'stderr' });
      };
      thread.post({ source, edition });
    });
    clearInterval(timer);
    if (exit === undefined || exit === 'timed-out' || this.#returned) this.stop();
    signal?.throwIfAborted();
    if (exit === undefined) throw new RunnerError(this.#translate('interpreterStartFailed'));
    return { ...readOutput(output, exit, limit(), this.#translate), order: orderOf(pieces) };
  }
}
