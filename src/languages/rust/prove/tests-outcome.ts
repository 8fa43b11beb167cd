import type { Result } from '../../../prove/result.ts';
import type { Compilation } from './rustc.ts';

/** The harness's last line. A test that ends the program leaves it out, and may leave the status 0. */
const SUMMARY = /^test result: (ok|FAILED)\. (\d+) passed; \d+ failed; (\d+) ignored;.*\n*(?![^])/m;

export function testsOf({ outcome, stdout }: Result): Result['tests'] {
  if (outcome === 'compiled') return 'compiled';
  const [, word, passed, ignored] = SUMMARY.exec(stdout) ?? [];
  if (!word) return 'unfinished';
  if (word === 'FAILED' || outcome !== 'ran') return 'failed';
  return passed !== '0' && ignored === '0' ? 'passed' : 'compiled';
}

/** Adds to a listing's result that of its tests, which were built by `compilation`. */
export function withTests(result: Result, ofTests: Result, compilation: Compilation): Result {
  if (ofTests.outcome === 'rejected' || ofTests.outcome === 'stopped') return ofTests;
  // Code that the tests use is not dead.
  const isDeadInTests = (lines: number[]): boolean =>
    ofTests.warnings.some((it) => it.code === 'dead_code' && it.lines.some((line) => lines.includes(line)));
  const warnings = result.warnings.filter(({ code, lines }) => code !== 'dead_code' || isDeadInTests(lines));

  const tests = testsOf(ofTests);
  if (tests === 'passed' || tests === 'compiled') {
    // The harness cannot reach a test inside a function.
    const hasUnreached = compilation.warnings.some(({ code }) => code?.code === 'unnameable_test_items');
    return { ...result, warnings, tests: hasUnreached ? 'compiled' : tests };
  }
  return {
    ...{ ...result, warnings, tests, order: undefined },
    outcome: result.outcome === 'panicked' ? 'panicked' : 'failed',
    stdout: result.stdout + ofTests.stdout,
    stderr: result.stderr + ofTests.stderr,
  };
}
