import { createHash } from 'node:crypto';
import { type Listing, programOf } from '../book/listings/listing.ts';
import { suitsHost } from '../languages/rust/prove/host.ts';
import { type Result, Fault } from './result.ts';
import { Sandbox } from './sandbox/sandbox.ts';

/** A listing may name a toolchain other than its language's own. The lock records each one's results side by side. */
export type Provable = Listing & { toolchain?: string };

/** One program to prove. Listings that agree in everything that can affect the result share a job. */
export interface Job {
  /** The job's name in the lock. */
  key: string;
  toolchain: Toolchain;
  source: string;
  action: 'compile' | 'run';
  testHarness: boolean;
  edition?: string;
  crate?: Listing['crate'];
  uses: Job[];
  varies: boolean;
  /** It must be compiled by itself. */
  standalone: boolean;
  isProbe: boolean;
  /** Only a hint for scheduling: it never changes the result. */
  expectsRejection: boolean;
  /** It, or a crate that it uses, is written for another kind of machine. */
  isForeign: boolean;
}

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 24);
}

function actionOf(listing: Listing, isProbe: boolean): Job['action'] {
  if (!isProbe && (listing.claim === 'no_run' || listing.claim === 'compile_fail')) return 'compile';
  return listing.crate && !listing.testHarness ? 'compile' : 'run';
}

/** Returns the function that gives a listing its job, or nothing when no toolchain knows its language. */
export function jobPlanner(
  toolchains: ReadonlyMap<string, Toolchain>,
): (listing: Provable, isProbe: boolean) => Job | undefined {
  const jobs = new Map<string, Job>();
  return function jobFor(listing, isProbe): Job | undefined {
    const name = listing.toolchain ?? listing.language;
    const toolchain = toolchains.get(name);
    if (!toolchain) return undefined;
    const source = programOf(listing);
    const action = actionOf(listing, isProbe);
    const uses = listing.uses.flatMap((used) => jobFor(used, false) ?? []);
    const { edition, crate, varies, arch } = listing;
    // Whatever is left undefined stays out of the hash, so a new field leaves the keys of existing books as they are.
    const identity = {
      source,
      action,
      edition,
      arch,
      crate: crate && `${crate.type} ${crate.name}`,
      uses: uses.length > 0 ? uses.map((used) => used.key).sort() : undefined,
      testHarness: listing.testHarness || undefined,
      standalone: listing.standalone || undefined,
      ignoredTargets: listing.ignoredTargets.join() || undefined,
      varies: varies || undefined,
      probe: isProbe || undefined,
      inputs: toolchain.inputs?.(source),
    };
    const key = `${name}:${digest(JSON.stringify(identity))}`;
    const job = jobs.get(key) ?? {
      ...{ key, toolchain, source, action, edition, crate, uses, varies, isProbe },
      testHarness: listing.testHarness,
      standalone: listing.standalone,
      expectsRejection: !isProbe && listing.claim === 'compile_fail',
      isForeign: !suitsHost(listing) || uses.some((used) => used.isForeign),
    };
    jobs.set(key, job);
    return job;
  };
}

export type ReportResult = (job: Job, result: Result | Fault) => void;

export interface Toolchain {
  /** Whatever beside the program decides its result, such as dependencies. It must not need the tool itself. */
  inputs?: (source: string) => string | undefined;
  /** Reports each job once. A thrown `Fault` stands for all the jobs that have not been reported. */
  prove: (jobs: Job[], sandbox: Sandbox, report: ReportResult) => Promise<void>;
}
