import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import type { AstroIntegration } from 'astro';
import { AstroError } from 'astro/errors';
import { printProblems } from '../book/print-problem.ts';
import { hasErrors } from '../book/problem.ts';
import type { ProofbookOptions } from '../index.js';
import { siteIntegration, type SetupContext } from '../site/integration.ts';
import { findAstroConfig, loadAstroConfig, trackConfigImports } from './load-config.ts';
import { Pipeline } from './pipeline.ts';
import { type Project, projectOf, checkAddedPlugins, OPTIONS } from './project.ts';
import { createSource } from './site-source.ts';
import { describeAddedCode } from './unchecked.ts';

/** The Astro integration: runs the pipeline for Astro's own commands. */
export default function proofbook(options: ProofbookOptions = {}): AstroIntegration {
  let project: Project;
  const integration = siteIntegration(async (context) => {
    const { command, config, logger } = context;
    const folder = resolve(fileURLToPath(config.root));
    const path = configPathOf(folder);
    const astro = {
      folder,
      settings: config,
      files: path ? [path] : [],
      pagesDir: fileURLToPath(new URL('pages', config.srcDir)),
    };
    const reopen = async (): Promise<Project> => projectOf(resolve(folder, options.root ?? '.'), options, astro);
    project = await reopen();
    const { root, base } = project;
    if (command !== 'build' && command !== 'dev') return { base };
    if (command === 'dev' && path) await restartOnChange(path, context);

    const pipeline = new Pipeline(project, { willRender: true });
    const checked = await pipeline.check();
    const failOnErrors = (): void => {
      if (command !== 'build' || !hasErrors(checked.problems)) return;
      const message = ['The book has problems.', ...printProblems(root, checked.problems)].join('\n\n');
      throw Object.assign(new AstroError(message), { stack: '' });
    };
    failOnErrors();
    const source = await createSource(pipeline, checked, {
      command,
      reopen,
      publicDir: fileURLToPath(config.publicDir),
    });
    failOnErrors();
    for (const problem of source.current().site.problems) logger.warn(problem);
    const finish = async (outDir: string): Promise<void> => {
      await source.finish(outDir);
      // Astro's commands print no summary of ours.
      const added = checked.addedCode && describeAddedCode(checked.addedCode);
      if (added) logger.warn(added);
    };
    return { base, source: { ...source, finish } };
  });
  integration.hooks['astro:config:done'] = ({ config, logger }) => {
    for (const problem of printProblems(project.root, checkAddedPlugins(project, config))) logger.warn(problem);
  };
  return Object.assign(integration, { [OPTIONS]: options });
}

/** Astro does not tell an integration which file it has read. */
function configPathOf(folder: string): string | undefined {
  const { config } = parseArgs({ options: { config: { type: 'string' } }, strict: false }).values;
  return typeof config === 'string' ? resolve(folder, config) : findAstroConfig(folder);
}

let isTracking = false;

/** Astro watches only the file itself, and would keep the old code of a plugin that the file imports. */
async function restartOnChange(path: string, { addWatchFile }: SetupContext): Promise<void> {
  const { files } = await loadAstroConfig(path);
  for (const file of files) addWatchFile(file);
  if (!isTracking) trackConfigImports(new Set(files));
  isTracking = true;
}
