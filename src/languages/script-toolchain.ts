import type { Job, Toolchain } from '../prove/job.ts';
import { asToolchainError, ToolchainError, type Result, resultOf } from '../prove/result.ts';
import { resultOfRun } from '../prove/result-of-run.ts';
import type { RunOptions, Sandbox } from '../prove/sandbox/sandbox.ts';

/** A program and its arguments. */
export type Step = [string, ...string[]];

/** How a language's one-file programs are checked and run. */
export interface Recipe extends RunOptions {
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
}

async function proveScript(recipe: Recipe, job: Job, sandbox: Sandbox): Promise<Result> {
  const { compiler, tidy = (text): string => text } = recipe;
  if (job.action === 'compile' && recipe.compile.length === 0) {
    const message = 'This language has no step that compiles, so the claim cannot be checked.';
    throw new ToolchainError({ rule: 'unprovable-claim', message, hint: 'Mark the listing `run` or `ignore`.' });
  }
  const folder = sandbox.folder({ [recipe.file]: job.source });
  for (const [program, ...args] of recipe.compile) {
    const { status, signal, stdout, stderr, limitExceeded } = await sandbox.compile(program, args, folder, recipe.env);
    if (limitExceeded) return resultOf(compiler, 'stopped', { limitExceeded });
    if (signal) throw new ToolchainError({ rule: 'toolchain-failure', message: `${compiler} crashed (${signal}).` });
    if (status !== 0) return resultOf(compiler, 'rejected', { diagnostics: tidy(stdout + stderr).trim() });
  }
  if (job.action === 'compile') return resultOf(compiler, 'compiled');
  const [program, ...args] = recipe.run;
  const exit = await sandbox.run(program, args, folder, recipe);
  return resultOfRun(compiler, { ...exit, stderr: tidy(exit.stderr) }, recipe.uncaught?.test(exit.stderr) ?? false);
}

/**
 * `findRecipe` is called only when there is something to prove, and throws a `ToolchainError` if the tool is missing.
 */
export function scriptToolchain(id: string, findRecipe: () => Recipe | Promise<Recipe>): Toolchain {
  return {
    id,
    async prove(jobs, sandbox, report) {
      const recipe = await findRecipe();
      await Promise.all(
        jobs.map(async (job) => report(job, await proveScript(recipe, job, sandbox).catch(asToolchainError))),
      );
    },
  };
}
