// The fast path: compiles and links many listings in one rustc run. It is used only to confirm that a listing compiles
// and to run it. Every reported error and warning comes from compiling the listing separately.
import { join } from 'node:path';
import type { ReportResult } from '../../../prove/job.ts';
import { observe } from '../../../prove/observe.ts';
import { editOutput } from '../../../prove/output-order.ts';
import { asToolchainError, type Result, resultOf } from '../../../prove/result.ts';
import type { Exit } from '../../../prove/sandbox/run-limited.ts';
import type { Crates } from './crates.ts';
import { type SeparateProver, editionFlag } from './separate.ts';
import type { RustJob } from './job.ts';
import { programAt, warningsOf } from './results.ts';
import { type Diagnostic, EXE, QUICK_LINK, type Rustc } from './rustc.ts';
import { SHARED_PREFIX } from './shareable.ts';
import { moduleFile, modulesIn, ROOT_FILE, runInSeries, sharedCrate } from './shared-crate.ts';

/** A listing's place in a shared executable. */
interface Module {
  program: string;
  index: number;
  isWarned: boolean;
  /** Its run, if the series reached it. */
  exit?: Exit;
}

const modulesOf = (diagnostics: Diagnostic[]): Set<number> =>
  new Set(diagnostics.flatMap(({ rendered }) => modulesIn(rendered)));

export class SharedProver {
  readonly #rustc: Rustc;
  readonly #crates: Crates;
  readonly #separate: SeparateProver;
  readonly #report: ReportResult;

  constructor(rustc: Rustc, crates: Crates, separate: SeparateProver, report: ReportResult) {
    this.#rustc = rustc;
    this.#crates = crates;
    this.#separate = separate;
    this.#report = report;
  }

  /** The jobs must have one edition, and each must pass `canShare`. */
  async prove(jobs: RustJob[]): Promise<void> {
    const [first] = jobs;
    if (!first) return;
    if (jobs.length === 1) return this.#reportResult(first, this.#separate.prove(first));

    const folder = this.#rustc.sandbox.folder(sharedCrate(jobs));
    const args = [ROOT_FILE, editionFlag(first), '-Ccodegen-units=1', ...QUICK_LINK, ...this.#crates.flags];
    const { succeeded, errors, warnings, toolchainError } = await this.#rustc.compile(args, folder, this.#crates.env);
    if (toolchainError?.problem.rule === 'missing-tool')
      return jobs.forEach((job) => this.#report(job, toolchainError));
    if (!succeeded) {
      await Promise.all(regroup(jobs, modulesOf(errors)).map((group) => this.prove(group)));
      return;
    }
    const { sandbox } = this.#rustc;
    const program = join(folder, SHARED_PREFIX + EXE);
    const toRun = jobs.flatMap((job, index) => (job.action === 'run' ? [index] : []));
    const exits = await runInSeries(sandbox, program, toRun);
    const warned = modulesOf(warnings);
    await Promise.all(
      jobs.map((job, index) =>
        this.#reportResult(
          job,
          this.#finish(job, { program, index, isWarned: warned.has(index), exit: exits.get(index) }),
        ),
      ),
    );
  }

  async #reportResult(job: RustJob, result: Promise<Result>): Promise<void> {
    this.#report(job, await result.catch(asToolchainError));
  }

  async #finish(job: RustJob, { program, index, isWarned, exit }: Module): Promise<Result> {
    const linted = isWarned && !job.isProbe ? await this.#separate.lint(job) : undefined;
    if (linted && !linted.succeeded) return this.#separate.prove(job);
    const rest = { warnings: linted ? warningsOf(job, linted) : [], ...this.#crates.inputsOf(job.source) };
    if (job.action === 'compile') return resultOf(this.#rustc.name, 'compiled', rest);

    const executable = { path: program, args: [String(index)], mayLeaveChildren: false };
    const shared = await observe(job, programAt(executable, job, this.#rustc, this.#crates), exit);
    // Panics and `dbg!` print the file name. Any other use of the prefix means that sharing changed the output.
    const result = editOutput(shared, { stderr: (text) => text.replaceAll(`${moduleFile(index)}:`, 'main.rs:') });
    const showsSharing = result.stderr.includes(SHARED_PREFIX) || result.stdout.includes(SHARED_PREFIX);
    // The longer file name may be the reason that the output exceeded its limit.
    if (showsSharing || result.limitExceeded?.limit === 'outputKilobytes') return this.#separate.prove(job);
    return { ...result, ...rest };
  }
}

/**
 * Splits the jobs after a failed build. Each listing named in an error is compiled separately, and the rest stay
 * together. If the errors name no listing, the jobs are split in half. Retrying is cheap, since a failed build
 * generates no code.
 */
function regroup(jobs: RustJob[], failing: Set<number>): RustJob[][] {
  const remaining = jobs.filter((_, index) => !failing.has(index));
  if (remaining.length < jobs.length) {
    return [remaining, ...jobs.filter((_, index) => failing.has(index)).map((job) => [job])];
  }
  const half = Math.ceil(jobs.length / 2);
  return [jobs.slice(0, half), jobs.slice(half)];
}
