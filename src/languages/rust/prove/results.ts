import type { Program } from '../../../prove/observe.ts';
import { editOutput } from '../../../prove/output-order.ts';
import { type CompilerWarning, type Result, resultOf } from '../../../prove/result.ts';
import { resultOfRun } from '../../../prove/result-of-run.ts';
import { bookToShown } from '../../../prove/sandbox/paths.ts';
import type { Crates } from './crates.ts';
import { sourceFileOf, type RustJob, wholeSourceOf } from './job.ts';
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

/**
 * A panic hook can hide the panic message, so status 101 also counts as a panic if the program never sets its own
 * status.
 */
function hasPanicked(job: RustJob, status: number | null, stderr: string): boolean {
  if (job.runsTests) return false;
  if (status === PANIC_STATUS)
    return /^thread 'main' panicked at /m.test(stderr) || !/\b(exit|ExitCode)\b/.test(wholeSourceOf(job));
  return /^thread (caused non-unwinding panic|panicked while \w+( panic)?)\. aborting\.$/m.test(stderr);
}

export interface Executable {
  path: string;
  args: string[];
  /** False if the listing cannot start a process. */
  mayLeaveChildren?: boolean;
}

/** A listing that has been built, ready to be observed. */
export function programAt(
  { path, args, mayLeaveChildren }: Executable,
  job: RustJob,
  rustc: Rustc,
  crates: Crates,
): Program {
  const { sandbox, removePaths } = rustc;
  return {
    async run(options) {
      const folder = sandbox.folder({}, job.files);
      const exit = await sandbox.run(path, args, folder, { ...options, env: crates.env, mayLeaveChildren });
      sandbox.discard(folder);
      return exit;
    },
    resultOf(exit) {
      // Only cargo tells a program where the book is.
      const hideBook = 'CARGO_MANIFEST_DIR' in crates.env ? bookToShown(crates.root, job.source) : String;
      const shown = editOutput(exit, {
        stdout: (text) => hideBook(removePaths(job.runsTests ? tidyTestReport(text) : text)),
        stderr: (text) => hideBook(removePaths(tidyPanics(text))),
      });
      return resultOfRun(rustc.name, shown, hasPanicked(job, exit.status, shown.stderr));
    },
  };
}
