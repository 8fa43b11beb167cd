import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { BookConfig } from '../../book/config.ts';
import type { Job, Toolchain } from '../../prove/job.ts';
import { type Result, resultOf } from '../../prove/result.ts';
import type { Sandbox } from '../../prove/sandbox/sandbox.ts';
import { moduleUrl } from '../../shared/module-url.ts';
import { BookPackages } from '../javascript/packages.ts';
import { sourcesOf } from '../javascript/shared/sources.ts';
import { hasDecorators } from '../javascript/syntax-tree.ts';
import { NODE, nodeRecipe, nodeToolchain, runInNode, runListing } from '../javascript/toolchain.ts';
import { ownPackage } from '../javascript/typescript-setup.ts';
import type { ScriptJobOptions } from '../script/options.ts';
import type { RunEvent } from '../script/shared/events.ts';
import type { Recipe } from '../script/toolchain.ts';
import { checkTypes } from './check-types.ts';
import type { CheckTask } from './shared/protocol.ts';
import { CHECKED_FILE, taskOf } from './shared/typed-runner.ts';

type ScriptJob = Job<ScriptJobOptions>;

/** Enums and parameter properties need this flag, since stripping the types is not enough for them. */
const TRANSFORM = '--experimental-transform-types';

const CHECKER = `TypeScript ${ownPackage('typescript').version}`;

/** Node erases types without checking them, so here only a mistake in syntax rejects a listing. */
function uncheckedRecipe(packages: BookPackages, { source, files = [] }: ScriptJob): Recipe {
  const canTransform = process.allowedNodeEnvironmentFlags.has(TRANSFORM);
  const check = [fileURLToPath(moduleUrl('check-syntax', import.meta.url)), canTransform ? 'transform' : 'strip'];
  const inputs = files.filter(({ name }) => /\.[cm]?ts$/.test(name)).map(({ path }) => readFileSync(path, 'utf8'));
  if (![source, ...inputs].some(hasDecorators))
    return nodeRecipe(packages, 'main.ts', canTransform ? [TRANSFORM] : [], check);
  const flags = ['--import', moduleUrl('decorator-loader', import.meta.url).href];
  return { ...nodeRecipe(packages, 'main.ts', flags, check), compiler: `${CHECKER}, ${NODE}` };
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

  async function proveChecked(job: ScriptJob, sandbox: Sandbox): Promise<Result> {
    const { compileSeconds } = limits;
    const checked = await checkTypes({ ...taskOfJob(job), packages: packages.folderFor(job) }, compileSeconds);
    if (!checked)
      return resultOf(CHECKER, 'stopped', { limitExceeded: { limit: 'compileSeconds', value: compileSeconds } });

    const { diagnostics, errorCodes, emitted } = checked;
    const report: RunEvent[] = [{ type: 'end', outcome: 'rejected', diagnostics }];
    if (errorCodes.length > 0) return resultOf(CHECKER, 'rejected', { diagnostics, errorCodes, report });
    if (job.action === 'compile') return resultOf(CHECKER, 'compiled');
    const { request } = job.options;
    const result = await (request
      ? runInNode({ ...request, sources: emitted }, job, sandbox, packages)
      : runListing({ ...uncheckedRecipe(packages, job), compile: [] }, job, sandbox));
    return { ...result, compiler: `${CHECKER}, ${NODE}` };
  }

  return nodeToolchain('typescript', packages, (job, sandbox) =>
    job.options.request || job.options.checksTypes
      ? proveChecked(job, sandbox)
      : runListing(uncheckedRecipe(packages, job), job, sandbox),
  );
}
