import { createHash } from 'node:crypto';
import type { Location } from '../book/problem.ts';
import type { Result, ToolchainError } from './result.ts';
import type { Sandbox } from './sandbox/sandbox.ts';

/** One program to prove. Listings share a job if everything that can affect the result is equal. */
export interface Job<Options = unknown> {
  /** The job's key in the lock. */
  key: string;
  toolchain: Toolchain<Options>;
  source: string;
  action: 'compile' | 'run';
  /** Toolchain-specific options. */
  options: Options;
  varies?: boolean;
  /** The result is recorded, but is not checked against a claim. */
  isProbe?: boolean;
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
  /**
   * Other inputs that affect a program's result, such as dependencies. This must work when the tool is not installed.
   */
  inputs?(source: string): string | undefined;
  /** Reports each job once. A thrown `ToolchainError` applies to every job that has not been reported yet. */
  prove(jobs: Job<Options>[], sandbox: Sandbox, report: ReportResult): Promise<void>;
}

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 24);
}

/**
 * Gives a job its key. `identity` holds the options that can affect the result. A field that is undefined is not
 * hashed, so a new one leaves the keys in existing locks as they are. The order of the fields must never change.
 */
export function makeJob<Options>(job: Omit<Job<Options>, 'key'>, identity: object = {}): Job<Options> {
  const { toolchain, source, action, varies, isProbe } = job;
  const hashed = {
    source,
    action,
    ...identity,
    varies: varies || undefined,
    probe: isProbe || undefined,
    inputs: toolchain.inputs?.(source),
  };
  return { ...job, key: `${toolchain.id}:${digest(JSON.stringify(hashed))}` };
}
