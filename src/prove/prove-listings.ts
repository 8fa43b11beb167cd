// Plans a job for each listing, proves those that the lock lacks, judges the claims, and updates the lock.
import type { Listing } from '../book/listings/listing.ts';
import type { ListingSettings } from '../book/listings/settings.ts';
import { error, type Location, type Problem } from '../book/problem.ts';
import { present } from '../languages/rust/prove/present.ts';
import { type Job, jobPlanner, type Provable, type Toolchain } from './job.ts';
import { judge } from './judge.ts';
import { diffResults } from './lock/compare.ts';
import { LOCK_FILE, readLock, writeLock } from './lock/file.ts';
import type { ProveOptions, Verdict, Verdicts } from './proof.ts';
import { Fault, type Result } from './result.ts';
import { runJobs } from './run-jobs.ts';
import { toolchainsFor } from './toolchains/index.ts';
import { warningProblems } from './warnings.ts';

export interface ProveInput {
  root: string;
  settings: ListingSettings;
  listings: Provable[];
  /** Compiled, run and recorded like listings, but not judged. */
  probes?: Provable[];
  /** False when part of the book could not be read, so that results which seem unused must be kept. */
  complete?: boolean;
  /** Further toolchains, by the name that a listing's `toolchain` gives. */
  toolchains?: Record<string, Toolchain>;
}

export interface Proof {
  verdicts: Verdicts;
  problems: Problem[];
  /** Listings and probes, by where their verdicts came from. */
  stats: { proved: number; recorded: number; unchecked: number };
}

function isCurrent(recorded: Result | undefined, limits: ListingSettings['limits']): boolean {
  if (!recorded?.breach) return recorded !== undefined;
  return recorded.breach.limit === 'children' || limits[recorded.breach.limit] === recorded.breach.value;
}

function frozenProblem(at: Location, job: Job, recorded: Result | undefined, proved: Result): Problem | undefined {
  const hint = 'Run `proofbook check --fresh` without --frozen, and commit the lock.';
  if (!recorded) return error('lock-outdated', at, `${LOCK_FILE} has no verdict for this listing.`, hint);
  const diff = diffResults(recorded, proved, job.varies);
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

/** Probes share their exercise's fence, and a broken Cargo.toml concerns every listing: say each thing once. */
function distinct(problems: Problem[]): Problem[] {
  const identity = ({ at, message, detail, rule }: Problem): string =>
    JSON.stringify([at, message, rule === 'compiler-warning' && detail]);
  return [...new Map(problems.map((problem) => [identity(problem), problem])).values()];
}

export async function proveListings(input: ProveInput, options: ProveOptions = {}): Promise<Proof> {
  const { root, settings, listings, probes = [], complete = true } = input;
  const { toolchains, problems } = toolchainsFor(root, settings);
  const knowsEveryKey = complete && problems.length === 0;
  const jobFor = jobPlanner(new Map([...toolchains, ...Object.entries(input.toolchains ?? {})]));
  const isClaimed = ({ claim }: Listing): boolean => claim !== 'ignore' && claim !== 'none';
  const planned = [
    ...listings
      .filter((listing) => listing.claim !== 'none')
      .map((listing) => ({ listing, job: isClaimed(listing) ? jobFor(listing, false) : undefined })),
    ...probes.map((listing) => ({ listing, job: jobFor(listing, true) })),
  ];
  const jobs = [...new Set(planned.flatMap(({ job }) => job ?? []))];

  const lock = await readLock(root);
  const mayWrite = !options.frozen && !options.noProve;
  const lockProblem = options.fresh && mayWrite && lock.isReplaceable ? undefined : lock.problem;
  if (lockProblem) problems.push(lockProblem);

  const isDue = (job: Job): boolean =>
    !job.isForeign && (options.fresh || !isCurrent(lock.results.get(job.key), settings.limits));
  const due = options.noProve || lockProblem ? [] : jobs.filter(isDue);
  const outcomes = await runJobs(due, settings.limits, options.onProgress);

  const verdicts: Verdicts = new Map();
  const stats = { proved: 0, recorded: 0, unchecked: 0 };
  const kept = new Map(knowsEveryKey ? [] : lock.results);
  for (const { listing, job } of planned) {
    const recorded = job && lock.results.get(job.key);
    const outcome = job && outcomes.get(job);
    if (outcome instanceof Fault) problems.push({ severity: 'error', at: listing.at, ...outcome.problem });
    const proved = outcome instanceof Fault ? undefined : outcome;
    const result =
      recorded && proved && (job.varies || options.frozen) && !diffResults(recorded, proved, job.varies)
        ? recorded
        : (proved ?? recorded);
    stats[proved ? 'proved' : result ? 'recorded' : 'unchecked'] += 1;
    if (!job || !result) continue;

    // A busy machine may be to blame for a stopped listing, so it is tried again next time, whatever the lock held.
    if (result.outcome === 'stopped' && !job.isProbe) kept.delete(job.key);
    else kept.set(job.key, result);

    const shown = present(listing, result);
    verdicts.set(listing, verdictOf(shown));
    const falseClaim = job.isProbe ? undefined : judge(listing, shown);
    const problem = falseClaim ?? (options.frozen && proved && frozenProblem(listing.at, job, recorded, proved));
    if (problem) problems.push(problem);
    if (!job.isProbe) problems.push(...warningProblems(listing, shown.warnings, settings.warnings));
  }

  if (mayWrite && !lockProblem) problems.push(...(await writeLock(root, lock, kept)));
  return { verdicts, problems: distinct(problems), stats };
}
