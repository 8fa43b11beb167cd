import { realpathSync } from 'node:fs';
import type { BookConfig } from '../../../book/config.ts';
import type { Problem } from '../../../book/problem.ts';
import type { Toolchain, ReportResult } from '../../../prove/job.ts';
import { asToolchainError, ToolchainError } from '../../../prove/result.ts';
import { oldInputsOf } from '../cargo/old-inputs.ts';
import { readRustSetup } from '../cargo/setup.ts';
import { namesLocalCrate } from '../cargo/used-dependencies.ts';
import { buildCrates } from './build-crates.ts';
import { Crates } from './crates.ts';
import type { RustJob, RustJobOptions } from './job.ts';
import { findRustc } from './rustc.ts';
import { SeparateProver } from './separate.ts';
import { canShare } from './shareable.ts';
import { SharedProver } from './shared.ts';
import { checkEdition } from './versions.ts';
import { withViews } from './with-views.ts';

/** With fewer listings per crate, the extra start-up and linking cost more time than using another core saves. */
const MIN_LISTINGS_PER_CRATE = 20;
/** With more listings per crate, compiling could exceed the time limit, and a retry would be slow. */
const MAX_LISTINGS_PER_CRATE = 250;

function batches(jobs: RustJob[], cores: number): RustJob[][] {
  const rounds = Math.ceil(jobs.length / (MAX_LISTINGS_PER_CRATE * cores));
  const count = Math.min(rounds * cores, Math.ceil(jobs.length / MIN_LISTINGS_PER_CRATE));
  return [...Map.groupBy(jobs, (_, index) => Math.floor((index * count) / jobs.length)).values()];
}

export function rustToolchain(
  root: string,
  _config: BookConfig,
  problems: Problem[],
): Toolchain<RustJobOptions> | undefined {
  const setup = readRustSetup(root, problems);
  if (!setup) return undefined;
  return {
    id: 'rust',
    inputs: setup.fingerprint,
    oldInputs: oldInputsOf(root),
    oldKeyLacks: (source) => namesLocalCrate(root, source),
    async prove(all, sandbox, report) {
      const rustc = await findRustc(root, sandbox);
      const jobs = all.filter((job) => {
        const refusal = checkEdition(rustc.name, job);
        if (refusal) report(job, refusal);
        return !refusal;
      });
      const folder = realpathSync(root);
      const crates = setup.project ? await buildCrates(folder, setup.project, rustc) : new Crates(folder);
      const separate = new SeparateProver(rustc, crates);
      const inspecting: Promise<void>[] = [];
      const finish: ReportResult = (job, result) => {
        if (result instanceof ToolchainError || !(job as RustJob).options.show) return report(job, result);
        inspecting.push(
          withViews(job as RustJob, result, rustc, separate)
            .catch(asToolchainError)
            .then((it) => report(job, it)),
        );
      };
      const shared = new SharedProver(rustc, crates, separate, finish);
      const { together = [], apart = [] } = Object.groupBy(jobs, (job) =>
        !job.options.expectsRejection && canShare(job, crates.names) ? 'together' : 'apart',
      );
      const editions = [...Map.groupBy(together, (job) => job.options.edition).values()];
      await Promise.all([
        ...editions.flatMap((group) => batches(group, sandbox.cores)).map((batch) => shared.prove(batch)),
        ...apart.map(async (job) => finish(job, await separate.prove(job).catch(asToolchainError))),
      ]);
      await Promise.all(inspecting);
    },
  };
}
