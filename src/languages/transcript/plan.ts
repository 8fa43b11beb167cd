// What is run for a transcript. Plain answers are not in it, so a changed one is judged again from the lock alone.
import { type Listing, programOf } from '../../book/listings/listing.ts';
import type { Location } from '../../book/problem.ts';
import type { JobPlan } from '../../prove/language-prover.ts';
import { writtenAnswer } from './answers.ts';
import type { Dialect } from './dialect.ts';
import { WILDCARD } from './match.ts';
import type { TranscriptOptions } from './read.ts';

export interface Step {
  code: string;
  /** It is a whole program, not a command at the prompt. */
  isProgram?: boolean;
  /** Standard input from this step on. */
  input?: string;
  /** The book's answer, where the record depends on it. */
  written?: string;
}

export interface Session {
  /** The steps of the listings that it continues. Their answers are dropped. */
  earlier: Step[];
  own: Step[];
  /** Where each of `own` was written. */
  locations: Location[];
}

function stepsOf({ options, stdin = '' }: Listing<TranscriptOptions>): Step[] {
  return options.commands.map(({ code }, index) => ({ code, input: index === 0 ? stdin : undefined }));
}

function earlierSteps({ options: { continued } }: Listing<TranscriptOptions>, dialect: Dialect): Step[] {
  if (!continued) return [];
  if (!continued.transcript) {
    return [{ code: programOf(continued), isProgram: true, input: dialect.inputOfProgram?.(continued) }];
  }
  const transcript = continued as Listing<TranscriptOptions>;
  return [...earlierSteps(transcript, dialect), ...stepsOf(transcript)];
}

export function planSession(listing: Listing<TranscriptOptions>, dialect: Dialect): JobPlan<Session> {
  const { commands } = listing.options;
  const answers = commands.map(writtenAnswer);
  const own = stepsOf(listing).map((step, index) => {
    const written = answers[index] ?? '';
    const isNeeded = listing.varies || written.includes(WILDCARD) || dialect.missingProgram?.test(written);
    return isNeeded ? { ...step, written } : step;
  });
  const earlier = earlierSteps(listing, dialect);
  const options = { earlier, own, locations: commands.map(({ at }) => at) };
  return { options, source: JSON.stringify([earlier, own]), identity: {} };
}
