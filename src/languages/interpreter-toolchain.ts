// Runs a browser's interpreter during the build, to see that it agrees with the real toolchain.
import { type Job, keyOfJob, type Toolchain } from '../prove/job.ts';
import { ToolchainError, type Result, resultOf } from '../prove/result.ts';
import type { Runner, RunRequest, RunResult } from '../shared/run.ts';

export interface InterpreterSetup<Request extends RunRequest> {
  /** The prefix of its records' keys. */
  id: string;
  /** The versions of its package and of our harness. A change proves everything again. */
  inputs: string;
  compiler: string;
  /** What its message calls it, and what the author can do, if it does not start. */
  failure: { name: string; hint: string };
  /** Captures each error code in a compiler's messages. */
  errorCodes?: RegExp;
  open(): Promise<Runner<Request> & { stop(): void }>;
}

/** Each may take seconds to start, and half a gigabyte. */
const MAX_SESSIONS = 4;
const JOBS_WORTH_A_SESSION = 30;

export function interpreterToolchain<Request extends RunRequest>(setup: InterpreterSetup<Request>): Toolchain<Request> {
  function failToStart(cause: unknown): never {
    const message = `This code has to be tried in the browser’s ${setup.failure.name}, which did not start.`;
    const detail = cause instanceof Error ? cause.message : undefined;
    throw new ToolchainError({ rule: 'missing-tool', message, hint: setup.failure.hint, detail });
  }
  return {
    id: setup.id,
    runsInProcess: true,
    inputs: setup.inputs,
    async prove(jobs, { cores }, report) {
      const waiting = [...jobs];
      const work = async (): Promise<void> => {
        const session = await setup.open().catch(failToStart);
        try {
          for (let job = waiting.shift(); job; job = waiting.shift()) {
            report(job, recordOfRun(await session.run(job.options).catch(failToStart), setup));
          }
        } finally {
          session.stop();
        }
      };
      const length = Math.min(cores, MAX_SESSIONS, Math.ceil(jobs.length / JOBS_WORTH_A_SESSION));
      await Promise.all(Array.from({ length }, work));
    },
  };
}

export function interpreterJob<Request extends RunRequest>(
  toolchain: Toolchain<Request>,
  options: Request,
): Job<Request> {
  // `source` is only hashed. Changing this text would change the keys in existing locks.
  const job = { toolchain, options, source: `${JSON.stringify(options)}\n`, action: 'run', isProbe: true } as const;
  return { ...job, key: keyOfJob(job, {}, toolchain.inputs) };
}

/** What the lock keeps of a runner's result. */
export function recordOfRun(
  { outcome, diagnostics, stdout, stderr, tests }: RunResult,
  { compiler, errorCodes }: { compiler: string; errorCodes?: RegExp },
): Result {
  // How far a stopped program got depends on the machine.
  if (outcome === 'stopped') return resultOf(compiler, outcome);
  const codes = errorCodes ? [...diagnostics.matchAll(errorCodes)].flatMap(([, code]) => code ?? []) : [];
  const summary = tests.map(({ name, passed }) => `test ${name} ... ${passed ? 'ok' : 'FAILED'}\n`);
  return resultOf(compiler, outcome, {
    errorCodes: [...new Set(codes)].sort(),
    diagnostics: outcome === 'rejected' ? diagnostics : '',
    stdout: stdout + summary.join(''),
    stderr: stderr + tests.map(({ message }) => message && `${message}\n`).join(''),
  });
}
