import { createHash } from 'node:crypto';
import type { Location } from '../book/problem.ts';
import type { Result, ToolchainError } from './result.ts';
import type { JobFile, Sandbox } from './sandbox/sandbox.ts';

/** One program to prove. Listings share a job if everything that can affect the result is equal. */
export interface Job<Options = unknown> {
  /** The job's key in the lock. */
  key: string;
  /** Its key in a lock of version 1, which hashed less. It is worked out only if `key` is not there. */
  oldKey?(): string | undefined;
  toolchain: Toolchain<Options>;
  source: string;
  action: 'compile' | 'run';
  /** Toolchain-specific options. */
  options: Options;
  stdin?: string;
  /** Copied beside the program. */
  files?: JobFile[];
  /** A picture that it should write, by its path from its folder. */
  image?: string;
  varies?: boolean;
  /** How many more times to run it, at most, to see that its result is steady. */
  repeats?: number;
  /** The result is recorded, but is not checked against a claim. */
  isProbe?: boolean;
  /** A reader's own code, whose result is not recorded. It keeps what it had printed when a limit stopped it. */
  forReader?: 'program' | 'tests';
  /** Whether to run the program's tests instead of the program. */
  runsTests?: boolean;
  /**
   * The job is for another architecture or operating system, so it cannot run here and its result must come from the
   * lock.
   */
  needsOtherPlatform?: boolean;
}

/** A job without a listing, such as a run in the browser's interpreter. Its problems are reported at `at`. */
export interface LocatedJob {
  at: Location;
  job: Job;
}

export type ReportResult = (job: Job, result: Result | ToolchainError) => void;

export interface Toolchain<Options = unknown> {
  /** The prefix of its jobs' keys. */
  id: string;
  /** A hash of the book's settings for this tool. It is part of every key, so it must not need the tool. */
  inputs?: string;
  /** In place of `inputs`, where only some programs depend on the book's files. */
  inputsFor?(job: Pick<Job<Options>, 'source' | 'files' | 'options'>): string | undefined;
  /** What a lock of version 1 hashed in place of `inputs`. */
  oldInputs?(source: string): string | undefined;
  /** Whether this program uses files of the book that `oldInputs` may have left out. */
  oldKeyLacks?(source: string): boolean;
  /** Whether the packages that are installed here differ from those that gave a record. It must not need the tool. */
  isOutdated?(record: Result, job: Job<Options>): boolean;
  /** It fills this process's memory, which makes every other process slow to start. So its jobs go last. */
  runsInProcess?: boolean;
  /** Reports each job once. A thrown `ToolchainError` applies to every job that has not been reported yet. */
  prove(jobs: Job<Options>[], sandbox: Sandbox, report: ReportResult): Promise<void>;
}

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 24);
}

/**
 * `identity` holds all else that can affect the result. A field that is undefined is not hashed, so a new one leaves
 * the keys in existing locks as they are. The order of the fields must never change.
 */
export function keyOfJob(job: Omit<Job, 'key'>, identity: object, inputs: string | undefined): string {
  const { toolchain, source, action, varies, isProbe } = job;
  const hashed = { source, action, ...identity, varies: varies || undefined, probe: isProbe || undefined, inputs };
  return `${toolchain.id}:${digest(JSON.stringify(hashed))}`;
}
