import { createHash } from 'node:crypto';
import type { Location } from '../book/problem.ts';
import { type Result, Fault } from './result.ts';
import { Sandbox } from './sandbox/sandbox.ts';

/** One program to prove. Listings that agree in everything that can affect the result share a job. */
export interface Job<Options = unknown> {
  /** The job's name in the lock. */
  key: string;
  toolchain: Toolchain<Options>;
  source: string;
  action: 'compile' | 'run';
  /** What else its toolchain needs to know. */
  options: Options;
  varies?: boolean;
  /** Its result is recorded, but no claim is judged by it. */
  isProbe?: boolean;
  /** Its tests are run, in place of the program. */
  runsTests?: boolean;
  /** It is written for another kind of machine, so only the lock can give its result here. */
  isForeign?: boolean;
}

/** A job that is no listing, such as a run in a browser's interpreter. Problems with it are reported at `at`. */
export interface LocatedJob {
  at: Location;
  job: Job;
}

export type ReportResult = (job: Job, result: Result | Fault) => void;

export interface Toolchain<Options = unknown> {
  /** Starts the keys of its jobs. */
  id: string;
  /** Whatever beside the program decides its result, such as dependencies. It must not need the tool itself. */
  inputs?(source: string): string | undefined;
  /** Reports each job once. A thrown `Fault` stands for all the jobs that have not been reported. */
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
