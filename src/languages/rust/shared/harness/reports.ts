import type { TestResult } from '../../../../shared/run.ts';
import type { Translate } from './execution.ts';
import type { Test } from './find-tests.ts';

/** What the driver reported about one test that it started. */
export interface TestReport {
  /** Absent if the program ended before the test did. */
  end?: 'returned' | 'erred' | 'unwound';
  panic: string;
  stderr: string;
}

/** Separates the driver's reports from what the program itself wrote to standard error. */
export function readReports(stderr: string, delimiter: string): { reports: TestReport[]; stderr: string } {
  const reports: TestReport[] = [];
  let own = '';
  stderr.split(delimiter).forEach((text, index) => {
    const current = reports.at(-1);
    if (index % 2 === 0) {
      own += text;
      if (current) current.stderr += text;
    } else if (text === 'began') reports.push({ panic: '', stderr: '' });
    else if (!current || current.end) return;
    else if (text === 'returned' || text === 'erred' || text === 'unwound') current.end = text;
    else current.panic = text;
  });
  return { reports, stderr: own };
}

/** `reason` is why the program ended, if that is known. */
export function judgeTest(
  test: Test,
  report: TestReport,
  reason: string | undefined,
  translate: Translate,
): TestResult {
  const result = (passed: boolean, ...message: string[]): TestResult => ({
    name: test.name,
    passed,
    message: passed ? '' : message.filter(Boolean).join('\n').trim(),
  });
  if (!report.end) return result(false, report.panic, reason ?? translate('runTestCutShort'));
  if (test.panic === undefined) return result(report.end === 'returned', report.panic || report.stderr);
  if (report.end !== 'unwound') return result(false, translate('runTestDidNotPanic'));
  const panicMessage = report.panic.slice(report.panic.indexOf('\n') + 1);
  return result(
    panicMessage.includes(test.panic),
    report.panic,
    translate('runTestWrongPanic', { expected: test.panic }),
  );
}
