import type { Job, Toolchain } from '../../prove/job.ts';
import { observe } from '../../prove/observe.ts';
import { editOutput } from '../../prove/output-order.ts';
import { asToolchainError, ToolchainError, type Result, resultOf } from '../../prove/result.ts';
import { resultOfRun } from '../../prove/result-of-run.ts';
import { bookToShown } from '../../prove/sandbox/paths.ts';
import type { RunOptions, Sandbox } from '../../prove/sandbox/sandbox.ts';
import { sourceToRun, withoutEarlierOutput } from './continues.ts';
import type { ScriptJobOptions } from './options.ts';
import type { ScriptRequest } from './shared/events.ts';

/** A program and its arguments. */
export type Step = [string, ...string[]];

export const ENDING_MARKER = 'proofbook:ending:';

/** How a language's one-file programs are checked and run. */
export interface Recipe extends Pick<RunOptions, 'env' | 'needsTools'> {
  /** Such as `Python 3.13.1`. */
  compiler: string;
  file: string;
  /** If one of these fails, the program is rejected. */
  compile: Step[];
  run: Step;
  /** Matches the standard error of an uncaught exception, which is recorded as the outcome `panicked`. */
  uncaught?: RegExp;
  /** Removes the interpreter's own paths and stack frames. */
  tidy?: (stderr: string) => string;
  /** The book's folder, if the steps name it. */
  root?: string;
  /** More variables for a repeat, which undo whatever makes runs alike only here. */
  repeatEnv?(round: number): NodeJS.ProcessEnv;
  /** It may hold back its standard output unless that is a terminal. */
  needsTerminal?: boolean;
  /** It runs what `compile` has made. Otherwise that step only checks, and what it leaves is not the program's. */
  usesBuild?: boolean;
  /**
   * For a program whose standard error may mislead about how it failed: another run, which ends by printing
   * `ENDING_MARKER` and then `throws` or the status that the program chose.
   */
  exitTest?: { when: RegExp; run: Step };
  /** The installed packages that a program imports, such as `numpy 2.3.1`. */
  packagesOf?(job: Job<ScriptJobOptions>): string[];
  /** Is called with each folder that the program is about to run in. */
  prepare?(folder: string, job: Job<ScriptJobOptions>): void;
  /** Runs a reader's code, or an exercise's tests, in the language's harness. */
  runRequest?(request: ScriptRequest, job: Job<ScriptJobOptions>, sandbox: Sandbox): Promise<Result>;
}

export async function proveScript(recipe: Recipe, job: Job<ScriptJobOptions>, sandbox: Sandbox): Promise<Result> {
  const { compiler, tidy = (text): string => text } = recipe;
  if (job.options.request && recipe.runRequest) return recipe.runRequest(job.options.request, job, sandbox);
  if (job.action === 'compile' && recipe.compile.length === 0) {
    const message = 'This language has no step that compiles, so the claim cannot be checked.';
    throw new ToolchainError({
      rule: 'unprovable-claim',
      message,
      hint: 'Remove the claim, and mark the listing `run` or `ignore`.',
    });
  }
  const newFolder = (): string => sandbox.folder({ [recipe.file]: sourceToRun(job) }, job.files);
  const folder = recipe.usesBuild ? newFolder() : sandbox.folder({ [recipe.file]: job.source }, job.files);
  const hideBook = recipe.root ? bookToShown(recipe.root, job.source) : (text: string): string => text;
  for (const [program, ...args] of recipe.compile) {
    const { status, signal, stdout, stderr, limitExceeded } = await sandbox.compile(program, args, folder, recipe.env);
    if (limitExceeded) return resultOf(compiler, 'stopped', { limitExceeded });
    if (signal) throw new ToolchainError({ rule: 'toolchain-failure', message: `${compiler} crashed (${signal}).` });
    if (status !== 0) return resultOf(compiler, 'rejected', { diagnostics: tidy(hideBook(stdout + stderr)).trim() });
  }
  if (job.action === 'compile') return resultOf(compiler, 'compiled');
  const [program, ...args] = recipe.run;
  const result = await observe(job, {
    needsTerminal: recipe.needsTerminal,
    async run(options, round) {
      const env = { ...recipe.env, ...(round > 0 && recipe.repeatEnv?.(round)) };
      const copy = recipe.usesBuild ? sandbox.copy(folder) : newFolder();
      recipe.prepare?.(copy, job);
      const exit = await sandbox.run(program, args, copy, { needsTools: recipe.needsTools, env, ...options });
      sandbox.discard(copy);
      return exit;
    },
    resultOf(exit) {
      const own = withoutEarlierOutput(exit, job);
      const shown = editOutput(own, {
        stdout: hideBook,
        stderr: (text) => tidy(hideBook(text)),
      });
      return resultOfRun(compiler, shown, recipe.uncaught?.test(own.stderr) ?? false);
    },
  });
  const hasFailed = result.outcome === 'panicked' || result.exit === 'status 1';
  if (!hasFailed || !recipe.exitTest?.when.test(job.source)) return result;
  const [tester, ...testArgs] = recipe.exitTest.run;
  const { stdout } = await sandbox.run(tester, testArgs, newFolder(), { env: recipe.env, stdin: job.stdin });
  const ending = new RegExp(`${ENDING_MARKER}(throws|[1-9]\\d*)`).exec(stdout)?.[1];
  if (ending === 'throws') return { ...result, outcome: 'panicked', exit: undefined };
  return ending ? { ...result, outcome: 'failed', exit: `status ${ending}` } : result;
}

/**
 * `findRecipe` is called only when there is something to prove, and throws a `ToolchainError` if the tool is missing.
 */
export function scriptToolchain(
  id: string,
  findRecipe: (jobs: Job[], sandbox: Sandbox) => Recipe | Promise<Recipe>,
): Toolchain<ScriptJobOptions> {
  return {
    id,
    async prove(jobs, sandbox, report) {
      const recipe = await findRecipe(jobs, sandbox);
      const prove = async (job: Job<ScriptJobOptions>): Promise<Result> => {
        const result = await proveScript(recipe, job, sandbox);
        const packages = recipe.packagesOf?.(job);
        return packages?.length ? { ...result, packages } : result;
      };
      await Promise.all(jobs.map(async (job) => report(job, await prove(job).catch(asToolchainError))));
    },
  };
}
