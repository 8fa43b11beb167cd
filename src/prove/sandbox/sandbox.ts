import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import pLimit from 'p-limit';
import { UsageError } from '../../book/problem.ts';
import type { Limits } from '../../book/proof-settings.ts';
import { cleanEnvironment } from './environment.ts';
import { Guard } from './guard.ts';
import { type Command, type Exit, runLimited } from './run-limited.ts';

export interface RunOptions {
  env?: NodeJS.ProcessEnv;
  /** Keep the author's PATH and the variables by which tools find each other. */
  needsTools?: boolean;
  mayLeaveChildren?: boolean;
  /** A time limit that applies if it is lower than the book's. */
  atMostSeconds?: number;
}

const COMPILER_OUTPUT_KILOBYTES = 64 * 1024;

/** A regular expression for a path, with either kind of slash, and with backslashes escaped or not. */
export function pathPattern(path: string): string {
  const names = path.split(/[\\/]/).map((name) => name.replace(/[$()*+.?[\]^{|}]/g, '\\$&'));
  return names.join('(?:/|\\\\{1,2})');
}

/** A scratch folder in which programs run within the book's limits. */
export class Sandbox {
  readonly cores = availableParallelism();
  readonly #limits: Limits;
  readonly #root: string;
  readonly #guard: Guard;
  /** One more than the number of cores, so that no core is idle while the next process starts. */
  readonly #queue = pLimit(this.cores + 1);
  readonly #folderPath: RegExp;
  #folders = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
    try {
      this.#root = realpathSync.native(mkdtempSync(join(tmpdir(), 'proofbook-')));
    } catch {
      throw new UsageError(`No scratch folder can be made in ${tmpdir()}. Set TMPDIR to a folder that you may write.`);
    }
    this.#guard = new Guard(this.#root);
    const slash = pathPattern('/');
    this.#folderPath = new RegExp(`(?:file:///?)?${pathPattern(this.#root)}(?:${slash}\\d+)?(${slash})?`, 'g');
  }

  /** Makes a new folder that holds the given files. */
  folder(files: Record<string, string> = {}): string {
    const folder = join(this.#root, String(this.#folders++));
    mkdirSync(folder);
    for (const [name, text] of Object.entries(files)) {
      if (name.includes('/')) mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    return folder;
  }

  /** Makes the paths of scratch folders relative. */
  scrub(text: string): string {
    return text.replace(this.#folderPath, (_, slash?: string) => (slash ? '' : '.'));
  }

  /** Runs a listing. */
  run(program: string, args: string[], folder: string, options: RunOptions = {}): Promise<Exit> {
    const env = { ...cleanEnvironment(folder, options.needsTools ?? false), ...options.env };
    return this.#start({
      ...{ program, args, folder, env },
      time: { limit: 'seconds', value: Math.min(this.#limits.seconds, options.atMostSeconds ?? Infinity) },
      memory: { limit: 'memoryMegabytes', value: this.#limits.memoryMegabytes },
      outputKilobytes: this.#limits.outputKilobytes,
      mayLeaveChildren: options.mayLeaveChildren ?? true,
    });
  }

  /** Runs a compiler. Some compilers keep a server running on purpose, so leftover child processes are allowed. */
  compile(program: string, args: string[], folder: string, extraEnv: NodeJS.ProcessEnv = {}): Promise<Exit> {
    const env = { ...cleanEnvironment(folder, true), ...extraEnv };
    return this.#start({
      ...{ program, args, folder, env },
      time: { limit: 'compileSeconds', value: this.#limits.compileSeconds },
      memory: { limit: 'compileMemoryMegabytes', value: this.#limits.compileMemoryMegabytes },
      outputKilobytes: COMPILER_OUTPUT_KILOBYTES,
      mayLeaveChildren: false,
    });
  }

  discard(folder: string): void {
    try {
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    } catch {
      // A listing may have created a file that cannot be removed. Ignore that, so that the results are not lost.
    }
  }

  close(): void {
    this.#queue.clearQueue();
    this.discard(this.#root);
    this.#guard.close();
  }

  async #start(command: Command): Promise<Exit> {
    const exit = await this.#queue(() => runLimited(command, this.#guard));
    return { ...exit, stdout: this.scrub(exit.stdout), stderr: this.scrub(exit.stderr) };
  }
}
