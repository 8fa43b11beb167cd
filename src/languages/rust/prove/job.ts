import type { Job } from '../../../prove/job.ts';
import type { JobPlan } from '../../../prove/language-prover.ts';
import type { JobFile } from '../../../prove/sandbox/sandbox.ts';
import { hasOwnTests, testProgramOf } from '../fence/own-tests.ts';
import type { RustOptions, RustListing, Crate } from '../options.ts';
import { matchesHost } from './host.ts';

export interface RustJobOptions extends Pick<RustOptions, 'edition' | 'crate' | 'standalone'> {
  uses: RustJob[];
  /** The views to record. */
  show?: string[];
  /** The listing's own tests, as a program of their own. */
  tests?: { source: string; action: Job['action'] };
  /** Only a hint for scheduling: it never changes the result. */
  expectsRejection: boolean;
}

export type RustJob = Job<RustJobOptions>;

export function planJob(listing: RustListing, jobFor: (other: RustListing) => RustJob): JobPlan<RustJobOptions> {
  const { edition, arch, crate, testHarness, standalone, ignoredTargets } = listing.options;
  const uses = listing.options.uses.map(jobFor);
  const show = listing.options.views?.names.toSorted();
  const expectsRejection = listing.claim === 'rejected';
  const action = listing.options.noRun || expectsRejection ? 'compile' : 'run';
  const tests: RustJobOptions['tests'] = hasOwnTests(listing) ? { source: testProgramOf(listing), action } : undefined;
  const identityWith = (keyOf: (used: RustJob) => string | undefined): object => ({
    edition,
    arch,
    crate: crate && `${crate.type} ${crate.name}`,
    uses: uses.length > 0 ? uses.map(keyOf).sort() : undefined,
    testHarness: testHarness || undefined,
    standalone: standalone || undefined,
    ignoredTargets: ignoredTargets.join() || undefined,
    show,
  });
  return {
    options: { edition, crate, uses, tests, standalone, expectsRejection, show },
    runsTests: testHarness,
    needsOtherPlatform: !matchesHost(listing.options) || uses.some((used) => used.needsOtherPlatform),
    identity: { ...identityWith((used) => used.key), tests },
    oldIdentity: () => identityWith((used) => used.oldKey?.()),
  };
}

/** A job's code and that of the crate listings that it uses. */
export function wholeSourceOf(job: RustJob): string {
  return job.source + job.options.uses.map(wholeSourceOf).join('');
}

/**
 * The file name that a listing is compiled under. A library crate gets a folder, so that messages show which crate it
 * is.
 */
export function sourceFileOf({ crate }: { crate?: Crate }): string {
  return crate ? `${crate.name}/lib.rs` : 'main.rs';
}

/** A crate's source is in a folder of its own, and `mod` and `include!` look beside it. */
export function inputsOf({ files = [], options: { crate } }: RustJob): JobFile[] {
  return crate ? files.map((file) => ({ ...file, name: `${crate.name}/${file.name}` })) : files;
}
