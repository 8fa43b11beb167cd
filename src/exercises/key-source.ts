// Checks that a result is fit to be an answer key: a learner who runs the program must get the same.
import { type Listing, programOf } from '../book/listings/listing.ts';
import { error, type Problem, warning } from '../book/problem.ts';
import type { Language } from '../languages/language.ts';
import type { Verdict } from '../prove/result.ts';
import { SHOWN_HOME } from '../prove/sandbox/paths.ts';
import { findLack, GIVE_INPUT, type Lack } from '../prove/surroundings.ts';
import { visibleText } from '../shared/terminal.ts';

/** A program that picks one of two results at random passes this many more runs once in 65,536 checks. */
export const KEY_REPEATS = 16;

const SANDBOX_FOLDER = new RegExp(SHOWN_HOME);

/** At most one problem. `subject` names the program at the start of a sentence. */
export function checkKeySource(
  listing: Listing,
  verdict: Verdict,
  language: Language,
  subject = 'This program',
): Problem | undefined {
  const { at, claim } = listing;
  const { outcome, stdout, dependsOn } = verdict;
  const code = programOf(listing);
  const hasFailed = outcome === 'rejected' || outcome === 'panicked' || outcome === 'failed';
  const isClaimed = hasFailed && (claim === 'throws' || claim === 'rejected');

  const lack = hasFailed && !isClaimed && findLack(listing, verdict, language.surroundings);
  if (lack) return lackProblem(lack, listing, verdict, language);
  if (dependsOn === 'chance') {
    const message = `${subject} gives another result when it is run again, so no answer is the right one.`;
    const hint = 'Make every run alike: sort what comes from a hash table, fix the seed, or join threads in turn.';
    return error('exercise-key', at, message, hint);
  }
  if (dependsOn === 'input' && !isClaimed) {
    const message = `${subject} reads standard input, and the key would come from a run that had none.`;
    return error('exercise-key', at, message, `${GIVE_INPUT}.`);
  }
  if (outcome === 'ran' && SANDBOX_FOLDER.test(stdout) && !SANDBOX_FOLDER.test(code)) {
    const message = `${subject} prints the folder that it runs in, which no learner can know.`;
    return error(
      'exercise-key',
      at,
      message,
      'Print a relative path, or only the name.',
      visibleText(stdout).trimEnd(),
    );
  }
  return outcome === 'rejected' || isClaimed ? undefined : checkReads(listing, language, subject);
}

function lackProblem({ what, fix }: Lack, { at }: Listing, verdict: Verdict, language: Language): Problem {
  const { claims } = language;
  const throws = verdict.outcome === 'panicked' || language.throwsOnAnyFailure;
  const word = verdict.outcome === 'rejected' ? claims.rejected : throws && claims.throws;
  const hint = word ? `${fix}. If that failure is the answer, mark the fence \`${word}\`.` : `${fix}.`;
  const message = `This program fails for lack of ${what}, and that failure would be the answer key.`;
  return error('exercise-key', at, message, hint, visibleText(verdict.diagnostics || verdict.stderr).trim());
}

/** Running a program again cannot show that it would print something else tomorrow, or on another computer. */
function checkReads({ at, lines }: Listing, { surroundings }: Language, subject: string): Problem | undefined {
  const code = lines.flatMap(({ text }) => (/^\s*(\/\/|#)/.test(text) ? [] : text)).join('\n');
  if (surroundings?.clock.test(code)) {
    const message = `${subject} reads the clock, so its answer key may be wrong on another day.`;
    return warning('exercise-key', at, message, 'Write a fixed date or time in the program.');
  }
  if (!surroundings?.machine.test(code)) return undefined;
  const message = `${subject} asks about the computer or its environment, so its answer key may be wrong on another.`;
  return warning('exercise-key', at, message, 'Write a fixed value in the program.');
}
