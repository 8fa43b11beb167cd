import { resolve } from 'node:path';
import { type Listing, programOf } from '../book/listings/listing.ts';
import type { Problem } from '../book/problem.ts';
import type { FileHashes } from './file-hashes.ts';
import { type Job, keyOfJob, type LocatedJob, type Toolchain } from './job.ts';
import type { JobPlan, LanguageProver } from './language-prover.ts';
import type { ProveInput } from './proof.ts';

/** Something that needs a verdict. It has no job if it is not to be checked, or its toolchain is set up wrongly. */
export interface Planned {
  subject: Listing | LocatedJob;
  job?: Job;
}

export function planJobs(input: ProveInput, hashes: FileHashes, problems: Problem[]): Planned[] {
  const { root, config, languages, listings, probes = [], jobs = [] } = input;
  const toolchains = new Map([...languages].map(([id, it]) => [id, it.toolchain(root, config, problems)]));

  /** A probe is run whatever it claims, unless it is a library without tests. */
  function jobOf(listing: Listing, language: LanguageProver, toolchain: Toolchain, isProbe: boolean): Job {
    const { claim, library, varies, files } = listing;
    const planned = language.planJob?.(listing, (other) => jobOf(other, language, toolchain, false));
    const { identity, oldIdentity, ...plan }: JobPlan<unknown> = planned ?? { identity: {}, options: undefined };
    const claimsNoRun = !isProbe && (claim === 'compiles' || claim === 'rejected');
    const action = claimsNoRun || (library && !plan.runsTests) ? 'compile' : 'run';
    const repeats = action === 'run' ? listing.repeats : undefined;
    const { source = programOf(listing), stdin = listing.stdin } = plan;
    const image = listing.image?.name;
    const job: Omit<Job, 'key'> = {
      ...{ ...plan, toolchain, source, action, stdin, image, varies, repeats, isProbe },
      files: files?.map(({ name, file }) => ({ name, path: resolve(root, file) })),
    };
    const given = { stdin, files: files?.map(({ name, file }) => [name, hashes.of(file)]), image };
    const inputs = toolchain.inputsFor?.(job) ?? toolchain.inputs;
    return {
      ...job,
      key: keyOfJob(job, { ...identity, ...given, repeats, limits: config.limits }, inputs),
      oldKey: () =>
        stdin === undefined && !files && !image
          ? keyOfJob(job, oldIdentity?.() ?? {}, toolchain.oldInputs?.(job.source))
          : undefined,
    };
  }

  const plan = (listing: Listing, isProbe: boolean): Planned => {
    const [language, toolchain] = [languages.get(listing.language), toolchains.get(listing.language)];
    const isChecked = language && toolchain && (isProbe || listing.claim !== 'ignore');
    return { subject: listing, job: isChecked ? jobOf(listing, language, toolchain, isProbe) : undefined };
  };
  return [
    ...listings.filter(({ claim }) => claim !== 'none').map((listing) => plan(listing, false)),
    ...probes.map((listing) => plan(listing, true)),
    ...jobs.map((located) => ({ subject: located, job: located.job })),
  ];
}
