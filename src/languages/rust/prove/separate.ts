// Compiles each listing separately, with its own rustc run. This is the reference behaviour that shared.ts must match.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pLimit, { type LimitFunction } from 'p-limit';
import { observe } from '../../../prove/observe.ts';
import { type Result, resultOf, ToolchainError } from '../../../prove/result.ts';
import type { EmitOptions } from '../inspect/inspect.ts';
import type { Crate } from '../options.ts';
import type { Crates } from './crates.ts';
import { readDepInfo } from './files-read.ts';
import { type RustJob, sourceFileOf, wholeSourceOf, inputsOf } from './job.ts';
import { programAt, resultOfFailedBuild, warningsOf } from './results.ts';
import { type Compilation, EXE, QUICK_LINK, type Rustc } from './rustc.ts';
import { withTests } from './tests-outcome.ts';

const DEP_INFO = 'proofbook.d';
const TEST_ARGS = ['--test-threads=1', '--color=never'];

interface Build {
  folder: string;
  compilation: Compilation;
  /** The files that rustc read, by their absolute paths. */
  included: string[];
}

const DYNAMIC_LIBRARY: Partial<Record<string, string>> = { win32: '%.dll', darwin: 'lib%.dylib' };

function libraryFile({ name, type }: Crate): string {
  return (type === 'lib' ? 'lib%.rlib' : (DYNAMIC_LIBRARY[process.platform] ?? 'lib%.so')).replace('%', name);
}

/** A message quotes a used crate only if rustc finds that crate's source in the folder that it runs in. */
function sourcesOf(job: RustJob): Record<string, string> {
  return Object.assign({}, ...job.options.uses.map(sourcesOf), { [sourceFileOf(job.options)]: job.source });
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
      const isLibrary = job.options.crate && !job.runsTests;
      const build = await (isLibrary ? this.#library(job) : this.#build(job, job.runsTests));
      let result = await this.#finish(job, build);
      if (!isLibrary) this.#rustc.sandbox.discard(build.folder);
      const included = [...build.included];

      const { tests } = job.options;
      if (tests && result.outcome !== 'rejected' && result.outcome !== 'stopped') {
        const testJob = { ...job, ...tests, runsTests: true, repeats: undefined };
        const testBuild = await this.#build(testJob, true);
        result = withTests(result, await this.#finish(testJob, testBuild), testBuild.compilation);
        this.#rustc.sandbox.discard(testBuild.folder);
        included.push(...testBuild.included);
      }
      return { ...this.#crates.hideOutside(result), ...this.#crates.inputsOf(wholeSourceOf(job), included) };
    });
  }

  async #finish(job: RustJob, { folder, compilation }: Build): Promise<Result> {
    if (!compilation.succeeded) return resultOfFailedBuild(this.#rustc, compilation);
    const warnings = warningsOf(job, compilation);
    if (job.action === 'compile') return resultOf(this.#rustc.name, 'compiled', { warnings });
    const command = { path: join(folder, `main${EXE}`), args: job.runsTests ? TEST_ARGS : [] };
    return { ...(await observe(job, programAt(command, job, this.#rustc, this.#crates))), warnings };
  }

  /** Stops before code is generated: enough for warnings, but not for every error. */
  async lint(job: RustJob): Promise<Compilation> {
    return (await this.#build(job, job.runsTests, 'metadata')).compilation;
  }

  /** Compiles for a view. The flags that allow unstable options are in no compilation that gives a verdict. */
  async emit(
    job: RustJob,
    flags: string[],
    outputs: string[],
    options: EmitOptions = {},
  ): Promise<string[] | undefined> {
    const { crate } = job.options;
    const { sandbox } = this.#rustc;
    const folder = sandbox.folder(sourcesOf({ ...job, source: options.source ?? job.source }), inputsOf(job));
    const kind = crate
      ? kindFlags(job, false)
      : [job.runsTests ? '--test' : `--crate-type=${options.asLibrary ? 'lib' : 'bin'}`];
    const args = [
      sourceFileOf(job.options),
      editionFlag(job),
      '--cap-lints=allow',
      ...kind,
      ...(await this.#useFlags(job, true)),
    ];
    const env = { ...this.#crates.env, RUSTC_BOOTSTRAP: '1' };
    const { succeeded, errors } = await this.#rustc.compile([...args, ...this.#crates.flags, ...flags], folder, env);
    const paths = outputs.map((name) => join(folder, name));
    const isUsable =
      succeeded || (errors.length > 0 && errors.every(({ code }) => code && code.code === options.tolerated));
    const texts =
      isUsable && paths.every((path) => existsSync(path))
        ? paths.map((path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n'))
        : undefined;
    sandbox.discard(folder);
    return texts;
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

  /** A program that is not run is not linked, as in rustdoc. Its code is still generated, which finds late errors. */
  async #build(job: RustJob, asTests = false, emit?: 'metadata'): Promise<Build> {
    const uses = await this.#useFlags(job, true);
    const source = wholeSourceOf(job);
    const folder = this.#rustc.sandbox.folder(sourcesOf(job), inputsOf(job));
    const links = job.action === 'run' || (job.options.crate && !asTests);
    const outputs = `--emit=${emit ?? (links ? 'link' : 'obj')},dep-info=${DEP_INFO}`;
    const args = [sourceFileOf(job.options), editionFlag(job), ...kindFlags(job, asTests), outputs];
    if (!/backtrace|current_exe/i.test(source)) args.push(...QUICK_LINK);
    const compilation = await this.#rustc.compile([...args, ...uses, ...this.#crates.flags], folder, this.#crates.env);

    const own = readDepInfo(join(folder, DEP_INFO), folder).filter((path) => !path.startsWith(folder));
    const ofUsed = await Promise.all(job.options.uses.map(async (used) => (await this.#library(used)).included));
    return { folder, compilation, included: [...own, ...ofUsed.flat()] };
  }
}
