import { join } from 'node:path';
import { brief, type Files, writeSample } from '../book/sample-book.test-helper.ts';
import type { ProofbookOptions } from '../index.js';
import type { Bodies } from '../assemble/pages.ts';
import { type CheckedBook, Pipeline } from './pipeline.ts';
import { projectOf } from './project.ts';

export const fence = (info: string, code: string): string => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;

/** Checks and renders a book, without Astro. `html` is that of `chapters/a`. */
export async function renderSample(
  files: Files,
  options: ProofbookOptions = {},
  folder = '.',
): Promise<CheckedBook & { bodies: Bodies; html: string; found: string[] }> {
  const root = join(writeSample(files), folder);
  const pipeline = new Pipeline(projectOf(root, options, { folder: root, pagesDir: join(root, 'src/pages') }));
  const checked = await pipeline.check();
  const { bodies } = await pipeline.render(checked);
  await pipeline.close();
  return { ...checked, bodies, html: bodies.get('/chapters/a/')?.html ?? '', found: brief(checked.problems) };
}
