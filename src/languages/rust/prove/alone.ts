// The plain way, which defines what every listing means: one rustc for one file.
import { join } from 'node:path';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Job } from '../../../prove/job.ts';
import { Fault, type Result, resultOf } from '../../../prove/result.ts';
import type { Crates } from './build-dependencies.ts';
import { resultOfFailedBuild, resultOfProgram, warningsOf } from './results.ts';
import { type Compilation, EXE, QUICK_LINK, type Rustc } from './rustc.ts';
import { sourceFileOf } from './source-file.ts';

interface Build {
  folder: string;
  compilation: Compilation;
}

const DYNAMIC_LIBRARY: Partial<Record<string, string>> = { win32: '%.dll', darwin: 'lib%.dylib' };

function libraryFile({ name, type }: NonNullable<Job['crate']>): string {
  return (type === 'lib' ? 'lib%.rlib' : (DYNAMIC_LIBRARY[process.platform] ?? 'lib%.so')).replace('%', name);
}

/** A message quotes a used crate only if rustc finds that crate's source in the folder that it runs in. */
function sourcesOf(job: Job): Record<string, string> {
  return Object.assign({}, ...job.uses.map(sourcesOf), { [sourceFileOf(job)]: job.source });
}

function readsDebugInformation(job: Job): boolean {
  return /backtrace|current_exe/i.test(job.source) || job.uses.some(readsDebugInformation);
}

export function editionFlag(job: Job): string {
  return `--edition=${job.edition ?? '2024'}`;
}

function kindFlags({ action, crate, key }: Job, asTests: boolean): string[] {
  const flags = asTests ? ['--test', '-o', `main${EXE}`] : [];
  // As in rustdoc, a listing that is run is a program, whatever its `#![crate_type]` and `#![crate_name]` say.
  if (!crate) return asTests || action === 'compile' ? flags : ['--crate-type=bin', '-o', `main${EXE}`];
  // The metadata keeps apart two listings that give their crates the same name.
  flags.push(`--crate-name=${crate.name}`, `-Cmetadata=${key}`, ...(asTests ? [] : [`--crate-type=${crate.type}`]));
  return crate.type === 'proc-macro' ? [...flags, '--extern', 'proc_macro'] : flags;
}

export class AloneProver {
  readonly #rustc: Rustc;
  readonly #crates: Crates;
  readonly #libraries = new Map<Job, Promise<Build>>();
  /** Executables are large, so only a few are on the disk at a time. */
  readonly #inProgress: LimitFunction;

  constructor(rustc: Rustc, crates: Crates) {
    this.#rustc = rustc;
    this.#crates = crates;
    this.#inProgress = pLimit(rustc.sandbox.cores * 2);
  }

  prove(job: Job): Promise<Result> {
    return this.#inProgress(async () => {
      if (job.crate && !job.testHarness) return this.#finish(job, await this.#library(job));
      const build = await this.#build(job, job.testHarness);
      const result = await this.#finish(job, build);
      this.#rustc.sandbox.discard(build.folder);
      return result;
    });
  }

  async #finish(job: Job, { folder, compilation }: Build): Promise<Result> {
    if (!compilation.succeeded) return resultOfFailedBuild(this.#rustc, compilation);
    const warnings = warningsOf(job, compilation);
    if (job.action === 'compile') return resultOf(this.#rustc.name, 'compiled', { warnings });
    const { sandbox } = this.#rustc;
    const args = job.testHarness ? ['--test-threads=1', '--color=never'] : [];
    const exit = await sandbox.run(join(folder, `main${EXE}`), args, sandbox.folder());
    return { ...resultOfProgram(this.#rustc, job, exit), warnings };
  }

  /** Stops before code is generated: enough for warnings, but not for every error. */
  async lint(job: Job): Promise<Compilation> {
    return (await this.#build(job, job.testHarness, ['--emit=metadata'])).compilation;
  }

  /** A crate is built once, whether for its own verdict or for the listings that use it. */
  #library(job: Job): Promise<Build> {
    const build = this.#libraries.get(job) ?? this.#build(job, false);
    this.#libraries.set(job, build);
    return build;
  }

  async #useFlags(job: Job, isDirect: boolean): Promise<string[]> {
    const flags = job.uses.map(async (used) => {
      const { folder, compilation } = await this.#library(used);
      if (compilation.fault) throw compilation.fault;
      if (!compilation.succeeded || !used.crate) {
        const message = `This listing uses the crate \`${used.crate?.name}\`, which does not compile.`;
        throw new Fault({ rule: 'broken-dependency', message, hint: "Mend that crate's listing first." });
      }
      const extern = isDirect ? ['--extern', `${used.crate.name}=${join(folder, libraryFile(used.crate))}`] : [];
      return [...extern, '-L', `dependency=${folder}`, ...(await this.#useFlags(used, false))];
    });
    return (await Promise.all(flags)).flat();
  }

  async #build(job: Job, asTests: boolean, extra: string[] = []): Promise<Build> {
    const uses = await this.#useFlags(job, true);
    const file = sourceFileOf(job);
    const folder = this.#rustc.sandbox.folder(sourcesOf(job));
    const args = [file, editionFlag(job), ...kindFlags(job, asTests), ...uses, ...this.#crates.flags, ...extra];
    if (!readsDebugInformation(job)) args.push(...QUICK_LINK);
    return { folder, compilation: await this.#rustc.compile(args, folder) };
  }
}
