import type { Listing } from '../book/listings/listing.ts';
import type { LocatedJob } from './job.ts';
import type { Verdict } from './result.ts';

/** A listing that is absent here is unchecked. */
export type Verdicts = Map<Listing | LocatedJob, Verdict>;

export interface ProveOptions {
  /** Prove everything again, whatever the lock says. */
  fresh?: boolean;
  /** Never write the lock, and fail where the results differ from it. */
  frozen?: boolean;
  /** Run no code: use only what the lock records. */
  noProve?: boolean;
  onProgress?: (done: number, total: number) => void;
}
