import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { BookConfig } from '../../book/config.ts';
import type { Job, Toolchain } from '../../prove/job.ts';
import { asToolchainError, type Result, resultOf, ToolchainError } from '../../prove/result.ts';
import type { Sandbox } from '../../prove/sandbox/sandbox.ts';
import { moduleUrl } from '../../shared/module-url.ts';
import { BookPackages } from '../javascript/packages.ts';
import { sourcesOf } from '../javascript/shared/sources.ts';
import { NODE, nodeRecipe, nodeToolchain, runInNode } from '../javascript/toolchain.ts';
import { ownPackage } from '../javascript/typescript-setup.ts';
import type { ScriptJobOptions } from '../script/options.ts';
import type { RunEvent } from '../script/shared/events.ts';
import { proveScript, type Recipe } from '../script/toolchain.ts';
import { checkTypes } from './check-types.ts';
import type { CheckTask } from './shared/protocol.ts';
import { CHECKED_FILE, taskOf } from './shared/typed-runner.ts';

type ScriptJob = Job<ScriptJobOptions>;

/** Enums and parameter properties need this flag, since stripping the types is not enough for them. */
const TRANSFORM = '--experimental-transform-types';

/** Node erases types without checking them, so here only a mistake in syntax rejects a listing. */
function uncheckedRecipe(packages: BookPackages): Recipe {
  const canTransform = process.allowedNodeEnvironmentFlags.has(TRANSFORM);
  const check = [fileURLToPath(moduleUrl('check-syntax', import.meta.url)), canTransform ? 'transform' : 'strip'];
  return nodeRecipe(packages, 'main.ts', canTransform ? [TRANSFORM] : [], check);
}

function taskOfJob({ source, files = [], options: { request } }: ScriptJob): CheckTask {
  if (request) return taskOf(request);
  const texts = files
    .filter(({ name }) => CHECKED_FILE.test(name))
    .map(({ name, path }) => [name, readFileSync(path, 'utf8')] as const);
  return { sources: sourcesOf({ code: source }, 'ts'), files: Object.fromEntries(texts), emits: false };
}

export function typescriptToolchain(root: string, { limits }: BookConfig): Toolchain<ScriptJobOptions> {
  const packages = new BookPackages(root);
  const recipe = uncheckedRecipe(packages);
  const unchecked = nodeToolchain('typescript', packages, recipe);

  async function proveChecked(job: ScriptJob, sandbox: Sandbox): Promise<Result> {
    const checker = `TypeScript ${ownPackage('typescript').version}`;
    const { compileSeconds } = limits;
    const checked = await checkTypes({ ...taskOfJob(job), packages: packages.folderFor(job) }, compileSeconds);
    if (!checked)
      return resultOf(checker, 'stopped', { limitExceeded: { limit: 'compileSeconds', value: compileSeconds } });

    const { diagnostics, errorCodes, emitted } = checked;
    const report: RunEvent[] = [{ type: 'end', outcome: 'rejected', diagnostics }];
    if (errorCodes.length > 0) return resultOf(checker, 'rejected', { diagnostics, errorCodes, report });
    if (job.action === 'compile') return resultOf(checker, 'compiled');
    const { request } = job.options;
    const result = await (request
      ? runInNode({ ...request, sources: emitted }, job, sandbox, packages)
      : proveScript({ ...recipe, compile: [] }, job, sandbox));
    return { ...result, compiler: `${checker}, ${NODE}` };
  }

  return {
    ...unchecked,
    async prove(jobs, sandbox, report) {
      const isChecked = ({ options }: ScriptJob): boolean => Boolean(options.request ?? options.checksTypes);
      const proving = jobs.filter(isChecked).map(async (job) => {
        const result = await proveChecked(job, sandbox).catch(asToolchainError);
        const installed = packages.installedFor(job);
        report(
          job,
          result instanceof ToolchainError || installed.length === 0 ? result : { ...result, packages: installed },
        );
      });
      await Promise.all([
        ...proving,
        unchecked.prove(
          jobs.filter((job) => !isChecked(job)),
          sandbox,
          report,
        ),
      ]);
    },
  };
}
