import type { Job } from '../../../prove/job.ts';
import type { JobPlan } from '../../../prove/language-prover.ts';
import type { RustOptions, RustListing, Crate } from '../options.ts';
import { matchesHost } from './host.ts';

export interface RustJobOptions extends Pick<RustOptions, 'edition' | 'crate' | 'standalone'> {
  uses: RustJob[];
  /** Only a hint for scheduling: it never changes the result. */
  expectsRejection: boolean;
}

export type RustJob = Job<RustJobOptions>;

export function planJob(listing: RustListing, jobFor: (other: RustListing) => RustJob): JobPlan<RustJobOptions> {
  const { edition, arch, crate, testHarness, standalone, ignoredTargets } = listing.options;
  const uses = listing.options.uses.map(jobFor);
  return {
    options: { edition, crate, uses, standalone, expectsRejection: listing.claim === 'rejected' },
    runsTests: testHarness,
    needsOtherPlatform: !matchesHost(listing.options) || uses.some((used) => used.needsOtherPlatform),
    identity: {
      edition,
      arch,
      crate: crate && `${crate.type} ${crate.name}`,
      uses: uses.length > 0 ? uses.map((used) => used.key).sort() : undefined,
      testHarness: testHarness || undefined,
      standalone: standalone || undefined,
      ignoredTargets: ignoredTargets.join() || undefined,
    },
  };
}

/**
 * The file name that a listing is compiled under. A library crate gets a folder, so that messages show which crate it
 * is.
 */
export function sourceFileOf({ crate }: { crate?: Crate }): string {
  return crate ? `${crate.name}/lib.rs` : 'main.rs';
}
