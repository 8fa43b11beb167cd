import type { Book } from '../../book/book.ts';
import type { Listing } from '../../book/listings/listing.ts';
import { error, warning, type Problem } from '../../book/problem.ts';
import { splitLines } from '../../languages/rust/fence/hidden-lines.ts';
import { findInterpreter, interpreterProbe } from '../../languages/rust/interpreter/index.ts';
import { libtestProgram } from '../../languages/rust/shared/harness/run.ts';
import type { Provable } from '../../prove/job.ts';
import type { Verdict, Verdicts } from '../../prove/proof.ts';
import { ownCode } from './fences.ts';
import type { CodeTask } from './key.ts';

/** One of the author's answers, put to the tests by rustc and, if the book has it, by the interpreter. */
export interface Trial {
  fence: Listing;
  rustc: Provable;
  interpreter?: Provable;
}

export function planTrial(book: Book, fence: Listing, task: CodeTask, wantsInterpreter: boolean): Trial {
  const request = { code: ownCode(fence), prelude: task.prelude, tests: task.tests, edition: task.edition };
  const program = libtestProgram(request);
  // What comes before the answer is hidden, so that messages count lines as its fence does.
  const start = Math.max(0, program.indexOf(request.code, task.prelude.trimEnd().length));
  const linesBefore = program.slice(0, start).split('\n').length - 1;
  const rustc: Provable = {
    ...fence,
    claim: 'runs',
    edition: task.edition as Listing['edition'],
    testHarness: true,
    crate: undefined,
    title: undefined,
    lines: splitLines(program.trimEnd()).map((text, index) => ({ text, hidden: index < linesBefore, origin: 'own' })),
  };
  const interpreter = wantsInterpreter && findInterpreter(book) ? interpreterProbe(fence, request) : undefined;
  return { fence, rustc, interpreter };
}

/** A program that exits early, or whose tests are all ignored, also ends with status 0. */
function passesLibtest({ outcome, stdout }: Verdict): boolean {
  return outcome === 'ran' && /^test result: ok\. [1-9]/m.test(stdout);
}

function evidence({ diagnostics, stdout, stderr }: Verdict): string | undefined {
  return [diagnostics, stdout, stderr].join('\n').trim() || undefined;
}

export function judgeTrial({ fence: { role, at }, rustc }: Trial, verdicts: Verdicts): Problem | undefined {
  const verdict = verdicts.get(rustc);
  if (!verdict || passesLibtest(verdict) === (role === 'solution')) return undefined;
  const detail = evidence(verdict);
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

/** The two agree if they give the same of these. */
function describeOutcome({ outcome }: Verdict, passes: boolean): string {
  if (outcome === 'rejected') return 'does not compile';
  return passes ? 'passes the tests' : 'compiles but fails the tests';
}

export function interpreterAgrees(trial: Trial, verdicts: Verdicts): boolean {
  const real = verdicts.get(trial.rustc);
  const interpreted = trial.interpreter && verdicts.get(trial.interpreter);
  if (!real || !interpreted) return false;
  return describeOutcome(real, passesLibtest(real)) === describeOutcome(interpreted, interpreted.outcome === 'ran');
}

export function disagreement(trial: Trial, verdicts: Verdicts): Problem | undefined {
  const real = verdicts.get(trial.rustc);
  const interpreted = trial.interpreter && verdicts.get(trial.interpreter);
  if (!real || !interpreted || interpreterAgrees(trial, verdicts)) return undefined;
  const isStopped = interpreted.outcome === 'stopped';
  const there = isStopped ? 'does not finish' : describeOutcome(interpreted, interpreted.outcome === 'ran');
  const hint = [
    'Learners can check this exercise only on the Playground.',
    ...(isStopped ? ['If the machine was busy, run `proofbook check --fresh`.'] : []),
    'To silence this, put `interpreter: false` in the front matter.',
  ];
  return warning(
    'interpreter-disagrees',
    trial.fence.at,
    `With rustc this code ${describeOutcome(real, passesLibtest(real))}, but in the browser's interpreter it ${there}.`,
    hint.join(' '),
    evidence(real.outcome === 'rejected' ? real : interpreted),
  );
}
