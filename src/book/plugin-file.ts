// The file that an author's remark and rehype plugins are given, and the problems that they report on it.
import { join } from 'node:path';
import { VFile, type Data } from 'vfile';
import { type Problem, error, warning, startOf } from './problem.ts';

/** Astro's plugins expect the front matter here, and many write to it. */
export function initialFileData(frontMatter: unknown): Data {
  return { astro: { frontmatter: typeof frontMatter === 'object' && frontMatter ? structuredClone(frontMatter) : {} } };
}

export function pluginFile(root: string, file: string, text: string, data: Data): VFile {
  return new VFile({ cwd: root, path: join(root, file), value: text, data });
}

type Stage = 'remark' | 'rehype';

/**
 * Runs plugins on one file, and reports their messages as problems. If a plugin throws, the error is also reported, and
 * the result is `undefined`.
 */
export async function runPlugins<Tree>(
  stage: Stage,
  file: string,
  vfile: VFile,
  problems: Problem[],
  run: () => Promise<Tree>,
): Promise<Tree | undefined> {
  let running: Promise<Tree>;
  try {
    // unified sets the plugins up at once, and runs them inside the promise.
    running = run();
  } catch (cause) {
    problems.push(setupFailure(stage, file, cause));
    return undefined;
  }
  try {
    return await running;
  } catch (cause) {
    // `file.fail()` has added its message already.
    if (!vfile.messages.some((message) => message === cause)) problems.push(pluginFailure(stage, file, cause));
    return undefined;
  } finally {
    for (const { reason, fatal, line = 1, column = 1, source } of vfile.messages) {
      const message = `${source ? `The plugin ${source}` : `A ${stage} plugin`} says: ${reason}`;
      problems.push((fatal ? error : warning)('plugin', { file, line, column }, message));
    }
  }
}

export function pluginFailure(stage: Stage, file: string, cause: unknown): Problem {
  const { message, stack = '' } = cause instanceof Error ? cause : new Error(String(cause));
  const place = /^ +(at (?!.*\bnode:).*)/m.exec(stack)?.[1];
  const hint = `Mend the plugin or its options, or remove it from \`${stage}Plugins\`.`;
  return error('plugin', startOf(file), `A ${stage} plugin failed on this page: ${message}`, hint, place);
}

/** The usual cause is `plugin(options)` in the list: what that returns is then set up as if it were the plugin. */
export function setupFailure(stage: Stage, file: string, cause: unknown): Problem {
  const hint = `In \`${stage}Plugins\`, write \`[plugin, options]\`, not \`plugin(options)\`. Otherwise, check its options.`;
  return { ...pluginFailure(stage, file, cause), hint };
}
