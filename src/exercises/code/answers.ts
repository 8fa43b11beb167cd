import { type Listing, ownCode } from '../../book/listings/listing.ts';
import { type Problem, error, warning } from '../../book/problem.ts';
import type { TestHarness, CodeTask, Interpreter } from '../../languages/language.ts';
import type { LocatedJob } from '../../prove/job.ts';
import type { Verdicts } from '../../prove/proof.ts';
import type { Verdict } from '../../prove/result.ts';
import { visibleText } from '../../shared/terminal.ts';

/** One of the author's answers. The toolchain tests it, and so does the interpreter if the book has one. */
export interface TestedAnswer {
  fence: Listing;
  harness: TestHarness;
  real: Listing;
  interpreted?: LocatedJob;
}

export function planAnswer(
  fence: Listing,
  task: CodeTask,
  harness: TestHarness,
  interpreter?: Interpreter,
): TestedAnswer {
  const request = { ...task.request, code: ownCode(fence) };
  const interpreted = interpreter && { at: fence.at, job: interpreter.jobFor(request) };
  return { fence, harness, real: harness.testListing(fence, request), interpreted };
}

function errorDetail({ diagnostics, stdout, stderr }: Verdict): string | undefined {
  return [diagnostics, stdout, stderr].map(visibleText).join('\n').trim() || undefined;
}

export function judgeAnswer(
  { fence: { role, at }, harness, real }: TestedAnswer,
  verdicts: Verdicts,
): Problem | undefined {
  const verdict = verdicts.get(real);
  if (!verdict || harness.passed(verdict) === (role === 'solution')) return undefined;
  const detail = errorDetail(verdict);
  if (role === 'solution') {
    const message = `The solution does not ${verdict.outcome === 'rejected' ? 'compile with' : 'pass'} the tests.`;
    return error('solution-fails', at, message, 'Mend the solution or the tests.', detail);
  }
  if (role === 'starter') {
    const hint = 'Leave the learner something to do, or add a test for it.';
    return error('starter-passes', at, 'The starter passes the tests already.', hint, detail);
  }
  const hint = 'Add a test that catches this mistake.';
  return error('wrong-answer-passes', at, 'This wrong answer passes the tests.', hint, detail);
}

/** The toolchain and the interpreter agree if this returns the same text for both. */
function describeOutcome({ outcome }: Verdict, passes: boolean): string {
  if (outcome === 'rejected') return 'does not compile';
  return passes ? 'passes the tests' : 'compiles but fails the tests';
}

export function interpreterAgrees(answer: TestedAnswer, verdicts: Verdicts): boolean {
  const real = verdicts.get(answer.real);
  const interpreted = answer.interpreted && verdicts.get(answer.interpreted);
  if (!real || !interpreted) return false;
  return (
    describeOutcome(real, answer.harness.passed(real)) === describeOutcome(interpreted, interpreted.outcome === 'ran')
  );
}

/** These outcomes say nothing about the tests. */
const UNTESTED: Partial<Record<Verdict['outcome'], string>> = {
  stopped: 'does not finish',
  panicked: 'stops with an error',
};

export function interpreterMismatch(
  answer: TestedAnswer,
  verdicts: Verdicts,
  { fallbackHint }: Interpreter,
): Problem | undefined {
  const real = verdicts.get(answer.real);
  const interpreted = answer.interpreted && verdicts.get(answer.interpreted);
  if (!real || !interpreted || interpreterAgrees(answer, verdicts)) return undefined;
  const isStopped = interpreted.outcome === 'stopped';
  const realOutcome = describeOutcome(real, answer.harness.passed(real));
  const interpretedOutcome =
    UNTESTED[interpreted.outcome] ?? describeOutcome(interpreted, interpreted.outcome === 'ran');
  const hint = [
    fallbackHint,
    ...(isStopped ? ['If the machine was busy, run `proofbook check --fresh`.'] : []),
    'To silence this, put `interpreter: false` in the front matter.',
  ];
  return warning(
    'interpreter-disagrees',
    answer.fence.at,
    `With ${real.compiler} this code ${realOutcome}, but in the browser's interpreter it ${interpretedOutcome}.`,
    hint.join(' '),
    errorDetail(real.outcome === 'rejected' ? real : interpreted),
  );
}
