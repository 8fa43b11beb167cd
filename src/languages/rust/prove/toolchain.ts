import type { BookConfig } from '../../../book/config.ts';
import type { Problem } from '../../../book/problem.ts';
import type { Toolchain } from '../../../prove/job.ts';
import { asFault } from '../../../prove/result.ts';
import { readDependencies } from '../cargo/dependencies.ts';
import { AloneProver } from './alone.ts';
import { buildDependencies } from './build-dependencies.ts';
import type { RustJob, RustJobOptions } from './job.ts';
import { findRustc } from './rustc.ts';
import { canShare } from './shareable.ts';
import { SharedProver } from './shared.ts';

/** Below this, another crate's start-up and linking cost more than another core gains. */
const FEWEST_WORTH_A_CRATE = 20;
/** Above this, a crate takes long enough to risk the time limit, and to make a second attempt costly. */
const MOST_IN_A_CRATE = 250;

function batches(jobs: RustJob[], cores: number): RustJob[][] {
  const rounds = Math.ceil(jobs.length / (MOST_IN_A_CRATE * cores));
  const count = Math.min(rounds * cores, Math.ceil(jobs.length / FEWEST_WORTH_A_CRATE));
  return [...Map.groupBy(jobs, (_, index) => Math.floor((index * count) / jobs.length)).values()];
}

export function rustToolchain(
  root: string,
  _config: BookConfig,
  problems: Problem[],
): Toolchain<RustJobOptions> | undefined {
  const { dependencies, problems: found } = readDependencies(root);
  problems.push(...found);
  if (found.length > 0) return undefined;
  return {
    id: 'rust',
    inputs: dependencies?.fingerprint,
    async prove(jobs, sandbox, report) {
      const rustc = await findRustc(root, sandbox);
      const crates = dependencies ? await buildDependencies(root, dependencies, rustc) : { names: [], flags: [] };
      const alone = new AloneProver(rustc, crates);
      const shared = new SharedProver(rustc, alone, report);
      const { together = [], apart = [] } = Object.groupBy(jobs, (job) =>
        !job.options.expectsRejection && canShare(job, crates.names) ? 'together' : 'apart',
      );
      const editions = [...Map.groupBy(together, (job) => job.options.edition).values()];
      await Promise.all([
        ...editions.flatMap((group) => batches(group, sandbox.cores)).map((batch) => shared.prove(batch)),
        ...apart.map(async (job) => report(job, await alone.prove(job).catch(asFault))),
      ]);
    },
  };
}
