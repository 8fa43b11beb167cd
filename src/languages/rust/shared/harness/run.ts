// Runs a request on anything that can compile and run one Rust file. It needs neither a DOM nor Node.
import type { RunResult } from '../../../../shared/run.ts';
import { orderOf, piecesOf } from '../../../../shared/written-order.ts';
import type { RustRequest } from '../request.ts';
import { programWithDriver, libtestLines, plainProgram } from './assemble.ts';
import type { Execution, Executor, Translate } from './execution.ts';
import { findTests, type Test } from './find-tests.ts';
import { relocateDiagnostics, relocateText } from './relocate.ts';
import { judgeTest, readReports } from './reports.ts';
import { sourceOf } from './source.ts';

/** Part of the key of each interpreter job in the lock. Increase it with any change that can alter a verdict. */
export const HARNESS_VERSION = 1;

/** The given code, the learner's code and the tests as one file for `rustc --test` or `cargo test`. */
export function libtestProgram(request: RustRequest): string {
  return sourceOf(libtestLines(request));
}

export async function runRequest(request: RustRequest, executor: Executor, translate: Translate): Promise<RunResult> {
  if (request.tests === undefined) return runProgram(request, executor);
  const tests = findTests(request.tests);
  if (tests.length > 0) return runTests(request, tests, executor, translate);
  return { outcome: 'failed', diagnostics: '', stdout: '', stderr: translate('runTestsUnreadable'), tests: [] };
}

async function runProgram(request: RustRequest, executor: Executor): Promise<RunResult> {
  const lines = plainProgram(request);
  const { end, reason, diagnostics, stdout, stderr, order } = await executor.execute(sourceOf(lines), request.edition);
  const tidy = (text: string, last?: string): string => relocateText(withReason(text, last), lines);
  const shown = tidy(stderr, reason);
  // Tidying changes the lengths of the pieces. What is added, such as the reason, comes after them all.
  const pieces = (stdout && stderr && order ? piecesOf(stdout, stderr, order) : undefined)?.map((piece) =>
    piece.isStderr ? { ...piece, text: tidy(piece.text) } : piece,
  );
  pieces?.push({ text: shown.slice(tidy(stderr).length), isStderr: true });
  return {
    outcome: end === 'deadlocked' ? 'failed' : end,
    diagnostics: relocateDiagnostics(diagnostics, lines),
    stdout,
    stderr: shown,
    ...(pieces && { order: orderOf(pieces) }),
    tests: [],
  };
}

async function runTests(
  request: RustRequest,
  tests: Test[],
  executor: Executor,
  translate: Translate,
): Promise<RunResult> {
  const delimiter = crypto.getRandomValues(new Uint32Array(4)).join('-');
  const result: RunResult = { outcome: 'failed', diagnostics: '', stdout: '', stderr: '', tests: [] };
  let hasPanicked = false;
  let run: Execution;
  let skip: number;
  do {
    skip = result.tests.length;
    const lines = programWithDriver(request, { delimiter, skip });
    run = await executor.execute(sourceOf(lines), request.edition);
    if (skip === 0) result.diagnostics = relocateDiagnostics(run.diagnostics, lines);
    if (run.end === 'rejected') {
      return { ...result, outcome: 'rejected', diagnostics: relocateDiagnostics(run.diagnostics, lines), tests: [] };
    }
    const { reports, stderr } = readReports(run.stderr, delimiter);
    // In Miri, a test that panicked keeps its locks and can deadlock a later test. That later test is run again.
    const shouldRetry = run.end === 'deadlocked' && reports.some(({ end }) => end === 'unwound');
    const printed = run.stdout.split(delimiter);
    for (const [index, report] of reports.entries()) {
      if (!report.end && shouldRetry) continue;
      const test = tests[result.tests.length];
      if (!test) break;
      const judged = judgeTest(test, report, run.reason, translate);
      hasPanicked ||= !judged.passed && report.end === 'unwound';
      // A test that returns an error prints it, and that is its message already.
      const stderr =
        judged.message === report.stderr.trim() ? '' : relocateText(withReason(report.stderr, undefined), lines);
      const stdout = printed[index + 1] ?? '';
      result.tests.push({
        ...judged,
        message: relocateText(judged.message, lines),
        ...(!report.end && run.end === 'stopped' && { wasStopped: true }),
        ...(stdout && { stdout }),
        ...(stderr && { stderr }),
      });
    }
    result.stdout += printed.join('');
    result.stderr += relocateText(withReason(stderr, reports.length === 0 ? run.reason : undefined), lines);
  } while (executor.resumes && run.end !== 'stopped' && result.tests.length > skip && tests[result.tests.length]);

  for (const { name } of tests.slice(result.tests.length)) {
    result.tests.push({ name, passed: false, wasNotRun: true, message: translate('runTestNotReached') });
  }
  if (run.end === 'stopped') return { ...result, outcome: 'stopped' };
  return {
    ...result,
    outcome: result.tests.every(({ passed }) => passed) ? 'ran' : hasPanicked ? 'panicked' : 'failed',
  };
}

function withReason(stderr: string, reason: string | undefined): string {
  const own = stderr.replace(/^note: run with `RUST_BACKTRACE=1`.*\n/m, '');
  return reason ? `${own}${/[^\n]$/.test(own) ? '\n' : ''}${reason}\n` : own;
}
