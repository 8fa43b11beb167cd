import { type CompilerWarning, type Result, resultOf } from '../../../prove/result.ts';
import { resultOfRun } from '../../../prove/result-of-run.ts';
import type { Exit } from '../../../prove/sandbox/run-limited.ts';
import { sourceFileOf, type RustJob } from './job.ts';
import { type Compilation, primaryLines, type Rustc } from './rustc.ts';
import { tidyPanics, tidyTestReport } from './tidy.ts';

export function warningsOf(job: RustJob, { warnings }: Compilation): CompilerWarning[] {
  if (job.isProbe) return [];
  return warnings.map((warning) => ({
    code: warning.code?.code ?? '',
    lines: primaryLines(warning, sourceFileOf(job.options)),
    text: warning.rendered,
  }));
}

export function resultOfFailedBuild(rustc: Rustc, { errors, limitExceeded, toolchainError }: Compilation): Result {
  if (toolchainError) throw toolchainError;
  if (limitExceeded) return resultOf(rustc.name, 'stopped', { limitExceeded });
  // For a denied lint, `code` is the lint's name, not an error code.
  const codes = errors.flatMap(({ code }) => (code && /^E\d{4}$/.test(code.code) ? [code.code] : []));
  const diagnostics = errors.map(({ rendered }) => rendered).join('\n\n');
  return resultOf(rustc.name, 'rejected', { errorCodes: [...new Set(codes)].sort(), diagnostics });
}

const PANIC_STATUS = 101;

function setsExitStatus(job: RustJob): boolean {
  return /\b(exit|ExitCode)\b/.test(job.source) || job.options.uses.some(setsExitStatus);
}

/**
 * A panic hook can hide the panic message, so status 101 also counts as a panic if the program never sets its own
 * status.
 */
function hasPanicked(job: RustJob, status: number | null, stderr: string): boolean {
  if (job.runsTests) return false;
  if (status === PANIC_STATUS) return /^thread 'main' panicked at /m.test(stderr) || !setsExitStatus(job);
  return /^thread (caused non-unwinding panic|panicked while \w+( panic)?)\. aborting\.$/m.test(stderr);
}

export function resultOfProgram(rustc: Rustc, job: RustJob, exit: Exit): Result {
  const stdout = rustc.removePaths(job.runsTests ? tidyTestReport(exit.stdout) : exit.stdout);
  const stderr = rustc.removePaths(tidyPanics(exit.stderr));
  return resultOfRun(rustc.name, { ...exit, stdout, stderr }, hasPanicked(job, exit.status, stderr));
}
