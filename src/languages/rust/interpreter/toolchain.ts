import type { Toolchain } from '../../../prove/job.ts';
import { ToolchainError, type Result, resultOf } from '../../../prove/result.ts';
import type { RunResult } from '../../../shared/run.ts';
import { HARNESS_VERSION } from '../shared/harness/run.ts';
import type { RustRequest } from '../shared/request.ts';
import { PACKAGE, type InstalledInterpreter } from './installed.ts';
import { openSession } from './session.ts';

/** Each takes seconds to start, and half a gigabyte. */
const MAX_SESSIONS = 4;
const JOBS_WORTH_A_SESSION = 30;

export const TOOLCHAIN_ID = 'interpreter';

export function interpreterToolchain(installed: InstalledInterpreter): Toolchain<RustRequest> {
  return {
    id: TOOLCHAIN_ID,
    runsInProcess: true,
    inputs: `${PACKAGE.name} ${PACKAGE.version}, harness ${HARNESS_VERSION}`,
    async prove(jobs, { cores }, report) {
      const waiting = [...jobs];
      const work = async (): Promise<void> => {
        const session = await openSession(installed).catch(failToStart);
        try {
          for (let job = waiting.shift(); job; job = waiting.shift()) {
            const result = await session.run(job.options).catch(failToStart);
            report(job, recordOf(result, `miri ${installed.version}`));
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

function failToStart(cause: unknown): never {
  throw new ToolchainError({
    rule: 'missing-tool',
    message: 'This code has to be tried in the browser’s Rust interpreter, which did not start.',
    hint: `Install ${PACKAGE.name}@${PACKAGE.version} again, or set \`rust.interpreter: false\` in book.yaml.`,
    detail: cause instanceof Error ? cause.message : undefined,
  });
}

function recordOf({ outcome, diagnostics, stdout, stderr, tests }: RunResult, compiler: string): Result {
  // How far a stopped program got depends on the machine.
  if (outcome === 'stopped') return resultOf(compiler, outcome);
  const codes = [...diagnostics.matchAll(/^error\[(E\d+)\]/gm)].flatMap(([, code]) => code ?? []);
  const summary = tests.map(({ name, passed }) => `test ${name} ... ${passed ? 'ok' : 'FAILED'}\n`);
  return resultOf(compiler, outcome, {
    errorCodes: [...new Set(codes)].sort(),
    diagnostics: outcome === 'rejected' ? diagnostics : '',
    stdout: stdout + summary.join(''),
    stderr: stderr + tests.map(({ message }) => message && `${message}\n`).join(''),
  });
}
