import { relative } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { build } from 'astro';
import type { Placement } from '../assemble/assemble-site.ts';
import { error, startOf, type Problem } from '../book/problem.ts';
import type { CheckedBook } from './check.ts';
import { enterAstroProject } from './temporary-project.ts';

/** Builds a checked book in a temporary folder. A fault in a chapter's own component or JSX comes back as a problem. */
export async function buildSite(
  checked: CheckedBook,
  placement: Placement,
): Promise<{ folder: string } | { problem: Problem }> {
  const start = process.cwd();
  const config = await enterAstroProject(checked.book.root, {}, { ...placement, checked });
  try {
    await build({ ...config, logLevel: 'silent' });
    return { folder: config.outDir };
  } catch (cause) {
    const problem = componentProblem(checked, cause as BuildFailure);
    if (!problem) throw cause;
    return { problem };
  } finally {
    process.chdir(start);
  }
}

interface BuildFailure extends Error {
  id?: string;
  loc?: { file?: string; line?: number; column?: number };
}

function componentProblem({ book }: CheckedBook, failure: BuildFailure): Problem | undefined {
  const suspects = book.pages.filter(({ moduleCode, usesJsx }) => usesJsx || moduleCode.length > 0);
  const evidence = [failure.id, failure.loc?.file, failure.message, failure.stack].join('\n');
  const page = suspects.find(({ file }) => evidence.includes(file.replace(/.*\/|\.\w+$/g, '')));
  if (!page) return undefined;

  const { file = '', line = 1, column = 1 } = failure.loc ?? {};
  const isComponent = file.startsWith(book.root) && !file.endsWith('.mdx');
  const at = isComponent ? { file: relative(book.root, file).replaceAll('\\', '/'), line, column } : startOf(page.file);
  const detail = stripVTControlCharacters(failure.message).replace(/^\s+at .*\n?/gm, '');
  return error('component', at, 'A component or expression failed.', 'Mend the component, or its use here.', detail);
}
