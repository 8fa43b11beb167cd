// Compiles each listing separately, with its own rustc run. This is the reference behaviour that shared.ts must match.
import { join } from 'node:path';
import pLimit, { type LimitFunction } from 'p-limit';
import { ToolchainError, type Result, resultOf } from '../../../prove/result.ts';
import type { Crate } from '../options.ts';
import type { Crates } from './build-dependencies.ts';
import { sourceFileOf, type RustJob } from './job.ts';
import { resultOfFailedBuild, resultOfProgram, warningsOf } from './results.ts';
import { type Compilation, EXE, QUICK_LINK, type Rustc } from './rustc.ts';

interface Build {
  folder: string;
  compilation: Compilation;
}

const DYNAMIC_LIBRARY: Partial<Record<string, string>> = { win32: '%.dll', darwin: 'lib%.dylib' };

function libraryFile({ name, type }: Crate): string {
  return (type === 'lib' ? 'lib%.rlib' : (DYNAMIC_LIBRARY[process.platform] ?? 'lib%.so')).replace('%', name);
}

/** A message quotes a used crate only if rustc finds that crate's source in the folder that it runs in. */
function sourcesOf(job: RustJob): Record<string, string> {
  return Object.assign({}, ...job.options.uses.map(sourcesOf), { [sourceFileOf(job.options)]: job.source });
}

function readsDebugInformation(job: RustJob): boolean {
  return /backtrace|current_exe/i.test(job.source) || job.options.uses.some(readsDebugInformation);
}

export function editionFlag(job: RustJob): string {
  return `--edition=${job.options.edition}`;
}

function kindFlags({ action, key, options: { crate } }: RustJob, asTests: boolean): string[] {
  const flags = asTests ? ['--test', '-o', `main${EXE}`] : [];
  // As in rustdoc, a listing that is run is a program, whatever its `#![crate_type]` and `#![crate_name]` say.
  if (!crate) return asTests || action === 'compile' ? flags : ['--crate-type=bin', '-o', `main${EXE}`];
  // `-Cmetadata` distinguishes two listings whose crates have the same name.
  flags.push(`--crate-name=${crate.name}`, `-Cmetadata=${key}`, ...(asTests ? [] : [`--crate-type=${crate.type}`]));
  return crate.type === 'proc-macro' ? [...flags, '--extern', 'proc_macro'] : flags;
}

export class SeparateProver {
  readonly #rustc: Rustc;
  readonly #crates: Crates;
  readonly #libraries = new Map<string, Promise<Build>>();
  /** Executables are large, so only a few are on the disk at a time. */
  readonly #inProgress: LimitFunction;

  constructor(rustc: Rustc, crates: Crates) {
    this.#rustc = rustc;
    this.#crates = crates;
    this.#inProgress = pLimit(rustc.sandbox.cores * 2);
  }

  prove(job: RustJob): Promise<Result> {
    return this.#inProgress(async () => {
      if (job.options.crate && !job.runsTests) return this.#finish(job, await this.#library(job));
      const build = await this.#build(job, job.runsTests);
      const result = await this.#finish(job, build);
      this.#rustc.sandbox.discard(build.folder);
      return result;
    });
  }

  async #finish(job: RustJob, { folder, compilation }: Build): Promise<Result> {
    if (!compilation.succeeded) return resultOfFailedBuild(this.#rustc, compilation);
    const warnings = warningsOf(job, compilation);
    if (job.action === 'compile') return resultOf(this.#rustc.name, 'compiled', { warnings });
    const { sandbox } = this.#rustc;
    const args = job.runsTests ? ['--test-threads=1', '--color=never'] : [];
    const exit = await sandbox.run(join(folder, `main${EXE}`), args, sandbox.folder());
    return { ...resultOfProgram(this.#rustc, job, exit), warnings };
  }

  /** Stops before code is generated: enough for warnings, but not for every error. */
  async lint(job: RustJob): Promise<Compilation> {
    return (await this.#build(job, job.runsTests, ['--emit=metadata'])).compilation;
  }

  /** A crate is built once, whether for its own verdict or for the listings that use it. */
  #library(job: RustJob): Promise<Build> {
    const build = this.#libraries.get(job.key) ?? this.#build(job);
    this.#libraries.set(job.key, build);
    return build;
  }

  async #useFlags(job: RustJob, isDirect: boolean): Promise<string[]> {
    const flags = job.options.uses.map(async (used) => {
      const { folder, compilation } = await this.#library(used);
      if (compilation.toolchainError) throw compilation.toolchainError;
      const { crate } = used.options;
      if (!compilation.succeeded || !crate) {
        const message = `This listing uses the crate \`${crate?.name}\`, which does not compile.`;
        throw new ToolchainError({ rule: 'broken-dependency', message, hint: "Mend that crate's listing first." });
      }
      const extern = isDirect ? ['--extern', `${crate.name}=${join(folder, libraryFile(crate))}`] : [];
      return [...extern, '-L', `dependency=${folder}`, ...(await this.#useFlags(used, false))];
    });
    return (await Promise.all(flags)).flat();
  }

  async #build(job: RustJob, asTests = false, extra: string[] = []): Promise<Build> {
    const uses = await this.#useFlags(job, true);
    const file = sourceFileOf(job.options);
    const folder = this.#rustc.sandbox.folder(sourcesOf(job));
    const args = [file, editionFlag(job), ...kindFlags(job, asTests), ...uses, ...this.#crates.flags, ...extra];
    if (!readsDebugInformation(job)) args.push(...QUICK_LINK);
    return { folder, compilation: await this.#rustc.compile(args, folder) };
  }
}
