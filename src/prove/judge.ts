import type { Listing } from '../book/listings/listing.ts';
import { error, type Problem } from '../book/problem.ts';
import { lineDiff } from './line-diff.ts';
import type { LimitExceeded, Result } from './result.ts';

const BREACHES: Record<LimitExceeded['limit'], (value: number) => string> = {
  seconds: (value) => `it ran for more than ${value} s`,
  compileSeconds: (value) => `it took more than ${value} s to compile`,
  outputKilobytes: (value) => `it printed more than ${value} kB`,
  memoryMegabytes: (value) => `it used more than ${value} MB of memory`,
  compileMemoryMegabytes: (value) => `it took more than ${value} MB of memory to compile`,
  children: () => 'it left a child process running',
};

function stopped({ at }: Listing, { limit, value }: LimitExceeded): Problem {
  const hint =
    limit === 'children'
      ? 'Wait for the child to end, or mark the listing `no_run`.'
      : `Mend it${limit.startsWith('compile') ? '' : ', mark it `no_run`'}, or raise \`limits.${limit}\` in book.yaml.`;
  return error('limit-exceeded', at, `This listing was stopped: ${BREACHES[limit](value)}.`, hint);
}

function judgeRejection({ at, errorCodes }: Listing, result: Result): Problem | undefined {
  if (result.outcome !== 'rejected') {
    const hint = 'Remove `compile_fail`, or put the mistake back.';
    return error('unexpected-success', at, 'This listing is marked `compile_fail`, but it compiles.', hint);
  }
  if (errorCodes.length === 0 || errorCodes.join() === result.errorCodes.join()) return undefined;
  const actual = result.errorCodes.join(', ') || 'an error that has no code';
  const message = `This listing should fail with ${errorCodes.join(', ')}, but it fails with ${actual}.`;
  const hint = `Mend the listing, or mark it \`${['compile_fail', ...result.errorCodes].join()}\`.`;
  return error('wrong-error-code', at, message, hint, result.diagnostics);
}

function judgeClaim(listing: Listing, result: Result): Problem | undefined {
  const { at, claim } = listing;
  const { outcome, stdout, stderr } = result;
  if (result.breach) return stopped(listing, result.breach);
  if (claim === 'compile_fail') return judgeRejection(listing, result);
  if (outcome === 'rejected') {
    const hint = `Mend it, or mark it \`${['compile_fail', ...result.errorCodes].join()}\` if that is its point.`;
    return error('compile-error', at, 'This listing does not compile.', hint, result.diagnostics);
  }
  if (claim === 'should_panic') {
    if (outcome === 'panicked' || (listing.testHarness && outcome === 'failed')) return undefined;
    const message = `This listing is marked \`should_panic\`, but it ends with ${result.exit ?? 'status 0'} and no panic.`;
    return error('missing-panic', at, message, 'Remove `should_panic`, or make it panic.', stderr.trim() || undefined);
  }
  if (outcome === 'panicked') {
    const hint = 'Mend it, or mark it `should_panic` if that is its point.';
    return error('unexpected-panic', at, 'This listing panics.', hint, stderr.trim());
  }
  if (outcome !== 'failed') return undefined;
  const message = listing.testHarness ? "This listing's tests fail." : `This listing ends with ${result.exit}.`;
  const detail = ((listing.testHarness ? stdout : '') + stderr).trim() || undefined;
  return error('run-failed', at, message, 'Mend it, or mark it `no_run`.', detail);
}

/** A fence cannot show spaces at the end of a line, or whether the last line is ended. */
const visible = (text: string): string =>
  text
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')
    .trimEnd();

function judgeOutput({ expectedOutput, varies }: Listing, result: Result): Problem | undefined {
  if (!expectedOutput || varies) return undefined;
  const [expected, actual] = [visible(expectedOutput.text), visible(result.stdout)];
  if (expected === actual) return undefined;
  const hint = 'Mend the block or the listing. If the output differs from run to run, mark the listing `varies`.';
  const diff = lineDiff('the output block', expected, 'what the listing prints', actual);
  return error('wrong-output', expectedOutput.at, 'This is not what the listing prints.', hint, diff);
}

/** The problem with what a listing claims, given its result as readers see it. */
export function judge(listing: Listing, result: Result): Problem | undefined {
  return judgeClaim(listing, result) ?? judgeOutput(listing, result);
}
