// The fast way: many listings, one rustc, one link. It only ever confirms that a listing compiles and shows what it
// does when run. Every error and warning that is reported comes from compiling the listing alone.
import { join } from 'node:path';
import type { ReportResult } from '../../../prove/job.ts';
import { asFault, type Result, resultOf } from '../../../prove/result.ts';
import type { Exit } from '../../../prove/sandbox/run-limited.ts';
import { type AloneProver, editionFlag } from './alone.ts';
import type { RustJob } from './job.ts';
import { resultOfProgram, warningsOf } from './results.ts';
import { type Diagnostic, EXE, QUICK_LINK, type Rustc } from './rustc.ts';
import { MARK } from './shareable.ts';
import { moduleFile, modulesIn, ROOT_FILE, runInSeries, sharedCrate } from './shared-crate.ts';

const modulesOf = (diagnostics: Diagnostic[]): Set<number> =>
  new Set(diagnostics.flatMap(({ rendered }) => modulesIn(rendered)));

export class SharedProver {
  readonly #rustc: Rustc;
  readonly #alone: AloneProver;
  readonly #report: ReportResult;

  constructor(rustc: Rustc, alone: AloneProver, report: ReportResult) {
    this.#rustc = rustc;
    this.#alone = alone;
    this.#report = report;
  }

  /** The jobs must have one edition, and each must pass `canShare`. */
  async prove(jobs: RustJob[]): Promise<void> {
    const [first] = jobs;
    if (!first) return;
    if (jobs.length === 1) return this.#settle(first, this.#alone.prove(first));

    const folder = this.#rustc.sandbox.folder(sharedCrate(jobs));
    const args = [ROOT_FILE, editionFlag(first), '-Ccodegen-units=1', ...QUICK_LINK];
    const { succeeded, errors, warnings, fault } = await this.#rustc.compile(args, folder);
    if (fault?.problem.rule === 'missing-tool') return jobs.forEach((job) => this.#report(job, fault));
    if (!succeeded) {
      await Promise.all(regroup(jobs, modulesOf(errors)).map((group) => this.prove(group)));
      return;
    }
    const { sandbox } = this.#rustc;
    const program = join(folder, MARK + EXE);
    const toRun = jobs.flatMap((job, index) => (job.action === 'run' ? [index] : []));
    const exits = await runInSeries(sandbox, program, toRun);
    const run = async (index: number): Promise<Exit> =>
      exits.get(index) ?? sandbox.run(program, [String(index)], sandbox.folder(), { mayLeaveChildren: false });
    const warned = modulesOf(warnings);
    await Promise.all(jobs.map((job, index) => this.#settle(job, this.#finish(job, index, warned.has(index), run))));
  }

  async #settle(job: RustJob, result: Promise<Result>): Promise<void> {
    this.#report(job, await result.catch(asFault));
  }

  async #finish(
    job: RustJob,
    index: number,
    isWarned: boolean,
    run: (index: number) => Promise<Exit>,
  ): Promise<Result> {
    const linted = isWarned && !job.isProbe ? await this.#alone.lint(job) : undefined;
    if (linted && !linted.succeeded) return this.#alone.prove(job);
    const warnings = linted ? warningsOf(job, linted) : [];
    if (job.action === 'compile') return resultOf(this.#rustc.name, 'compiled', { warnings });

    const exit = await run(index);
    // Panics and `dbg!` name the file. Any other trace of sharing means that the listing could tell after all.
    const stderr = exit.stderr.replaceAll(`${moduleFile(index)}:`, 'main.rs:');
    const hasTrace = stderr.includes(MARK) || exit.stdout.includes(MARK);
    // The longer name of its file may be what took it over the limit on output.
    if (hasTrace || exit.breach?.limit === 'outputKilobytes') return this.#alone.prove(job);
    return { ...resultOfProgram(this.#rustc, job, { ...exit, stderr }), warnings };
  }
}

/**
 * After a failed build, the listings that the errors name go alone and the rest stay together. A build that fails
 * generates no code, so it costs little. If the errors name nobody, halving finds the culprit.
 */
function regroup(jobs: RustJob[], blamed: Set<number>): RustJob[][] {
  const innocent = jobs.filter((_, index) => !blamed.has(index));
  if (innocent.length < jobs.length) {
    return [innocent, ...jobs.filter((_, index) => blamed.has(index)).map((job) => [job])];
  }
  const half = Math.ceil(jobs.length / 2);
  return [jobs.slice(0, half), jobs.slice(half)];
}
