import { fileURLToPath } from 'node:url';
import type { Job, Toolchain } from '../../prove/job.ts';
import { asToolchainError, type Result } from '../../prove/result.ts';
import { bookToShown, SHOWN_HOME } from '../../prove/sandbox/paths.ts';
import type { Sandbox } from '../../prove/sandbox/sandbox.ts';
import { moduleUrl } from '../../shared/module-url.ts';
import { runHarness } from '../script/harness-process.ts';
import type { ScriptJobOptions } from '../script/options.ts';
import { proveScript, type Recipe } from '../script/toolchain.ts';
import { proveContinued } from './late-output.ts';
import { BookPackages } from './packages.ts';
import type { JavaScriptRequest } from './shared/sources.ts';

export const NODE = `Node ${process.versions.node}`;
const COMMAND = [process.execPath, '--no-warnings'] as const;

/** A stack trace names the listing's files as the page does. */
const OWN_FRAME = new RegExp(
  `(?:file://)?${SHOWN_HOME}[\\\\/](?:book[\\\\/](?=node_modules))?(?=[^\\s:]+\\.[cm]?[jt]s:\\d)`,
  'g',
);

export function runInNode(
  request: JavaScriptRequest,
  job: Job<ScriptJobOptions>,
  sandbox: Sandbox,
  packages: BookPackages,
): Promise<Result> {
  const host = fileURLToPath(moduleUrl('node-host', import.meta.url));
  const prepare = (folder: string): void => packages.linkFor(job, folder);
  return runHarness(
    request,
    { compiler: NODE, command: [...COMMAND, host], tidy: bookToShown(packages.root, job.source), prepare },
    sandbox,
  );
}

/** Runs a file with the same Node as Proofbook. Node detects from the syntax whether it is an ES module or CommonJS. */
export function nodeRecipe(packages: BookPackages, file: string, flags: string[], check: string[]): Recipe {
  return {
    compiler: NODE,
    file,
    root: packages.root,
    compile: [[...COMMAND, ...check]],
    run: [...COMMAND, ...flags, file],
    uncaught: /^Node\.js v\d/m,
    tidy: (stderr) =>
      stderr
        .replace(OWN_FRAME, '')
        .replace(/^ +at .*\bnode:.*?( \{)?\n/gm, (_, brace = '') => brace && `${brace}\n`)
        .replace(/\nNode\.js v.*\n/, ''),
    prepare: (folder, job) => packages.linkFor(job, folder),
    runRequest: (request, job, sandbox) => runInNode(request, job, sandbox, packages),
  };
}

export function runListing(recipe: Recipe, job: Job<ScriptJobOptions>, sandbox: Sandbox): Promise<Result> {
  // At the end, so that no line moves.
  const ending = job.options.isModule ? '\nexport {};\n' : '';
  return proveContinued(job, (it) => proveScript(recipe, { ...it, source: it.source + ending }, sandbox));
}

export function nodeToolchain(
  id: string,
  packages: BookPackages,
  prove: (job: Job<ScriptJobOptions>, sandbox: Sandbox) => Promise<Result>,
): Toolchain<ScriptJobOptions> {
  async function proveWithPackages(job: Job<ScriptJobOptions>, sandbox: Sandbox): Promise<Result> {
    const used = packages.usedBy(job);
    return { ...(await prove(job, sandbox)), ...used };
  }
  return {
    id,
    async prove(jobs, sandbox, report) {
      await Promise.all(
        jobs.map(async (job) => report(job, await proveWithPackages(job, sandbox).catch(asToolchainError))),
      );
    },
    inputsFor: (job) => packages.inputsFor(job),
    isOutdated: (record) => packages.isOutdated(record),
  };
}

export function javascriptToolchain(root: string): Toolchain<ScriptJobOptions> {
  const packages = new BookPackages(root);
  const recipe = nodeRecipe(packages, 'main.js', [], ['--check', 'main.js']);
  return nodeToolchain('javascript', packages, (job, sandbox) => runListing(recipe, job, sandbox));
}
