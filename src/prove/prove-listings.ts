// Plans a job for each listing, proves those that the lock lacks, judges the claims, and updates the lock.
import type { BookConfig } from '../book/config.ts';
import type { Languages } from '../book/listings/language-syntax.ts';
import type { Listing } from '../book/listings/listing.ts';
import { error, type Location, type Problem } from '../book/problem.ts';
import type { Limits } from '../book/proof-settings.ts';
import type { Job, LocatedJob } from './job.ts';
import { judge, warningProblems } from './judge.ts';
import { type LanguageProver, jobOfListing } from './language-prover.ts';
import { diffResults } from './lock/compare.ts';
import { LOCK_FILE, readLock, writeLock } from './lock/file.ts';
import type { ProveOptions, Verdicts } from './proof.ts';
import { type Verdict, ToolchainError, type Result } from './result.ts';
import { runJobs } from './run-jobs.ts';

export interface ProveInput {
  root: string;
  config: BookConfig;
  languages: Languages<LanguageProver>;
  listings: Listing[];
  /** Compiled, run and recorded like listings, but not judged. */
  probes?: Listing[];
  /** Run and recorded, but not judged. */
  jobs?: LocatedJob[];
  /** False when part of the book could not be read, so that results which seem unused must be kept. */
  complete?: boolean;
}

export interface Proof {
  verdicts: Verdicts;
  problems: Problem[];
  /** Listings, probes and jobs, counted by where their verdicts came from. */
  stats: { proved: number; recorded: number; unchecked: number };
}

/** Something that needs a verdict. It has no job if it is not to be checked, or its toolchain is set up wrongly. */
interface Planned {
  subject: Listing | LocatedJob;
  job?: Job;
}

function isCurrent(recorded: Result | undefined, limits: Limits): boolean {
  if (!recorded?.limitExceeded) return recorded !== undefined;
  return (
    recorded.limitExceeded.limit === 'children' || limits[recorded.limitExceeded.limit] === recorded.limitExceeded.value
  );
}

function frozenProblem(at: Location, job: Job, recorded: Result | undefined, proved: Result): Problem | undefined {
  const hint = 'Run `proofbook check --fresh --no-frozen`, and commit the lock.';
  if (!recorded) return error('lock-outdated', at, `${LOCK_FILE} has no verdict for this listing.`, hint);
  const diff = diffResults(recorded, proved, job.varies ?? false);
  if (diff === undefined) return undefined;
  const message = `This listing no longer does what ${LOCK_FILE} records.`;
  return error(
    'lock-outdated',
    at,
    message,
    `${hint} If its output differs from run to run, mark it \`varies\`.`,
    diff,
  );
}

function verdictOf({ outcome, errorCodes, stdout, stderr, diagnostics, compiler }: Result): Verdict {
  return { outcome, errorCodes, stdout, stderr, diagnostics, compiler };
}

/** Removes duplicate problems. Probes share their exercise's fence, and a broken manifest affects every listing. */
function distinct(problems: Problem[]): Problem[] {
  const identity = ({ at, message, detail, rule }: Problem): string =>
    JSON.stringify([at, message, rule === 'compiler-warning' && detail]);
  return [...new Map(problems.map((problem) => [identity(problem), problem])).values()];
}

function planJobs(
  { root, config, languages, listings, probes = [], jobs = [] }: ProveInput,
  problems: Problem[],
): Planned[] {
  const toolchains = new Map([...languages].map(([id, it]) => [id, it.toolchain(root, config, problems)]));
  const plan = (listing: Listing, isProbe: boolean): Planned => {
    const [language, toolchain] = [languages.get(listing.language), toolchains.get(listing.language)];
    const isChecked = language && toolchain && (isProbe || listing.claim !== 'ignore');
    return { subject: listing, job: isChecked ? jobOfListing(listing, language, toolchain, isProbe) : undefined };
  };
  return [
    ...listings.filter(({ claim }) => claim !== 'none').map((listing) => plan(listing, false)),
    ...probes.map((listing) => plan(listing, true)),
    ...jobs.map((located) => ({ subject: located, job: located.job })),
  ];
}

export async function proveListings(input: ProveInput, options: ProveOptions = {}): Promise<Proof> {
  const { root, config, languages, complete = true } = input;
  const problems: Problem[] = [];
  const planned = planJobs(input, problems);
  const knowsEveryKey = complete && problems.length === 0;
  const jobs = [...new Map(planned.flatMap(({ job }) => (job ? [[job.key, job]] : []))).values()];

  const lock = await readLock(root);
  const mayWrite = !options.frozen && !options.noProve;
  const lockProblem = options.fresh && mayWrite && lock.isReplaceable ? undefined : lock.problem;
  if (lockProblem) problems.push(lockProblem);

  const needsProving = (job: Job): boolean =>
    !job.needsOtherPlatform && (options.fresh || !isCurrent(lock.results.get(job.key), config.limits));
  const pending = options.noProve || lockProblem ? [] : jobs.filter(needsProving);
  const outcomes = await runJobs(pending, config.limits, options.onProgress);

  const verdicts: Verdicts = new Map();
  const stats = { proved: 0, recorded: 0, unchecked: 0 };
  const kept = new Map(knowsEveryKey ? [] : lock.results);
  for (const { subject, job } of planned) {
    const recorded = job && lock.results.get(job.key);
    const outcome = job && outcomes.get(job.key);
    if (outcome instanceof ToolchainError) problems.push({ severity: 'error', at: subject.at, ...outcome.problem });
    const proved = outcome instanceof ToolchainError ? undefined : outcome;
    const result =
      recorded && proved && (job.varies || options.frozen) && !diffResults(recorded, proved, job.varies ?? false)
        ? recorded
        : (proved ?? recorded);
    stats[proved ? 'proved' : result ? 'recorded' : 'unchecked'] += 1;
    if (!job || !result) continue;

    // A listing may have been stopped only because the machine was busy. Remove its entry, so that the next run retries
    // it.
    if (result.outcome === 'stopped' && !job.isProbe) kept.delete(job.key);
    else kept.set(job.key, result);

    const listing = 'job' in subject ? undefined : subject;
    const language = listing && languages.get(listing.language);
    const shown = (listing && language?.present?.(listing, result)) ?? result;
    verdicts.set(subject, verdictOf(shown));
    const isJudged = language && !job.isProbe;
    const falseClaim = isJudged ? judge(listing, job, shown, language) : undefined;
    const problem = falseClaim ?? (options.frozen && proved && frozenProblem(subject.at, job, recorded, proved));
    if (problem) problems.push(problem);
    if (isJudged) problems.push(...warningProblems(listing, shown, config.warnings));
  }

  if (mayWrite && !lockProblem) problems.push(...(await writeLock(root, lock, kept)));
  return { verdicts, problems: distinct(problems), stats };
}
