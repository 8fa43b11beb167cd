// The part of a language that proving needs. The whole interface is in languages/language.ts.
import type { BookConfig } from '../book/config.ts';
import type { LanguageSyntax } from '../book/listings/language-syntax.ts';
import type { Listing } from '../book/listings/listing.ts';
import type { Problem } from '../book/problem.ts';
import type { Toolchain, Job } from './job.ts';
import type { Result, Verdict } from './result.ts';
import type { Surroundings } from './surroundings.ts';

export interface LanguageProver<Options = unknown, JobOptions = unknown> extends Pick<
  LanguageSyntax,
  'claims' | 'vocabulary'
> {
  /** Its verb for the claim `throws`, as in "This listing panics." */
  throwsVerb: string;
  /** The type of the uncaught exception that `stderr` reports. It lets a fence name the type. */
  thrownType?(stderr: string): string | undefined;
  /** Its exceptions cannot be told from other failures, so any failed run meets the claim `throws`. */
  throwsOnAnyFailure?: boolean;
  /** Tells a failure for lack of a file or an input from a mistake in the program. */
  surroundings?: Surroundings;
  /** A fence that makes no claim is not checked. */
  needsClaim?: boolean;
  /**
   * Reports a problem and returns `undefined` if the book's settings are invalid. This must work when the tool is not
   * installed.
   */
  toolchain(root: string, config: BookConfig, problems: Problem[]): Toolchain<JobOptions> | undefined;
  /** Derives the job's options from a listing. `jobFor` returns the job of another listing that this one depends on. */
  planJob?(listing: Listing<Options>, jobFor: (other: Listing<Options>) => Job<JobOptions>): JobPlan<JobOptions>;
  /** Gives a result the file names and line numbers that readers see, and drops warnings that the author cannot fix. */
  present?(listing: Listing<Options>, result: Result): Result;
  /** Called once the claim holds. Reports each view that the fence asks for and that cannot be shown. */
  judgeViews?(listing: Listing<Options>, verdict: Verdict): Problem[];
  /** Judges a run that kept to the limits, in place of the usual rules for a claim and an `output` fence. */
  judgeRun?(listing: Listing<Options>, result: Result): Problem[];
}

export interface JobPlan<JobOptions> extends Pick<Job<JobOptions>, 'options' | 'runsTests' | 'needsOtherPlatform'> {
  /** In place of the listing's own. */
  source?: string;
  stdin?: string;
  /** The options that can affect the result; see `keyOfJob`. */
  identity: object;
  /** What a lock of version 1 hashed in place of `identity`. */
  oldIdentity?(): object;
}
