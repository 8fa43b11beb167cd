import type { BookConfig } from '../book/config.ts';
import type { Listing } from '../book/listings/listing.ts';
import { error, type Problem } from '../book/problem.ts';
import type { Job } from './job.ts';
import type { LanguageProver } from './language-prover.ts';
import { lineDiff } from './line-diff.ts';
import type { LimitExceeded, Result } from './result.ts';

const LIMIT_MESSAGES: Record<LimitExceeded['limit'], (value: number) => string> = {
  seconds: (value) => `it ran for more than ${value} s`,
  compileSeconds: (value) => `it took more than ${value} s to compile`,
  outputKilobytes: (value) => `it printed more than ${value} kB`,
  memoryMegabytes: (value) => `it used more than ${value} MB of memory`,
  compileMemoryMegabytes: (value) => `it took more than ${value} MB of memory to compile`,
  children: () => 'it left a child process running',
};

/**
 * A hint to fix the listing or to mark it with `word`. The second option is left out if the language has no such
 * attribute.
 */
function fixOrMarkHint(fix: string, word: string | undefined, condition = ''): string {
  return word ? `${fix}, or mark it \`${word}\`${condition}.` : `${fix}.`;
}

function rejectionWord({ claims }: LanguageProver, { errorCodes }: Result): string | undefined {
  return claims.rejected && [claims.rejected, ...errorCodes].join();
}

function stopped({ at }: Listing, { limit, value }: LimitExceeded, { claims }: LanguageProver): Problem {
  const skipRun = claims.compiles && !limit.startsWith('compile') ? `, mark it \`${claims.compiles}\`` : '';
  const hint =
    limit === 'children'
      ? fixOrMarkHint('Make it wait for the child to end', claims.compiles)
      : `Mend it${skipRun}, or raise \`limits.${limit}\` in book.yaml.`;
  return error('limit-exceeded', at, `This listing was stopped: ${LIMIT_MESSAGES[limit](value)}.`, hint);
}

function judgeRejection({ at, errorCodes }: Listing, result: Result, language: LanguageProver): Problem | undefined {
  const word = language.claims.rejected;
  if (result.outcome !== 'rejected') {
    const hint = `Remove \`${word}\`, or put the mistake back.`;
    return error('unexpected-success', at, `This listing is marked \`${word}\`, but it compiles.`, hint);
  }
  if (errorCodes.length === 0 || errorCodes.join() === result.errorCodes.join()) return undefined;
  const actual = result.errorCodes.join(', ') || 'an error that has no code';
  const message = `This listing should fail with ${errorCodes.join(', ')}, but it fails with ${actual}.`;
  const hint = fixOrMarkHint('Mend the listing', rejectionWord(language, result));
  return error('wrong-error-code', at, message, hint, result.diagnostics);
}

function judgeClaim(
  listing: Listing,
  { runsTests }: Job,
  result: Result,
  language: LanguageProver,
): Problem | undefined {
  const { at, claim } = listing;
  const { outcome, stdout, stderr } = result;
  const { claims, throwsVerb } = language;
  if (result.limitExceeded) return stopped(listing, result.limitExceeded, language);
  if (claim === 'rejected') return judgeRejection(listing, result, language);
  if (outcome === 'rejected') {
    const hint = fixOrMarkHint('Mend it', rejectionWord(language, result), ' if that is its point');
    return error('compile-error', at, 'This listing does not compile.', hint, result.diagnostics);
  }
  if (claim === 'throws') {
    if (outcome === 'panicked' || (runsTests && outcome === 'failed')) return undefined;
    const message = `This listing is marked \`${claims.throws}\`, but it ends with ${result.exit ?? 'status 0'} and never ${throwsVerb}.`;
    const hint = `Remove \`${claims.throws}\`, or change the listing so that it ${throwsVerb}.`;
    return error('missing-panic', at, message, hint, stderr.trim() || undefined);
  }
  if (outcome === 'panicked') {
    const hint = fixOrMarkHint('Mend it', claims.throws, ' if that is its point');
    return error('unexpected-panic', at, `This listing ${throwsVerb}.`, hint, stderr.trim());
  }
  if (outcome !== 'failed') return undefined;
  const message = runsTests ? "This listing's tests fail." : `This listing ends with ${result.exit}.`;
  const detail = ((runsTests ? stdout : '') + stderr).trim() || undefined;
  return error('run-failed', at, message, fixOrMarkHint('Mend it', claims.compiles), detail);
}

/** Removes trailing spaces and trailing newlines, which are not visible in a fence. */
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

/**
 * Returns a problem if the listing's claim or expected output is wrong. `result` must have the line numbers that
 * readers see.
 */
export function judge(listing: Listing, job: Job, result: Result, language: LanguageProver): Problem | undefined {
  return judgeClaim(listing, job, result, language) ?? judgeOutput(listing, result);
}

export function warningProblems(
  { at, claim }: Listing,
  { warnings }: Result,
  policy: BookConfig['warnings'],
): Problem[] {
  if (policy === 'ignore' || claim === 'rejected') return [];
  return warnings.map(({ text, hint }) => ({
    severity: policy === 'error' ? 'error' : 'warning',
    rule: 'compiler-warning',
    at,
    message: `The compiler warns about this listing: ${/^(?:warning\S* )?(.*)/.exec(text)?.[1]}`,
    hint,
    detail: text,
  }));
}
