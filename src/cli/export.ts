import { resolve } from 'node:path';
import { didYouMean, UsageError } from '../book/problem.ts';
import { assertTools, EDITIONS, writeEdition } from '../editions/editions.ts';
import { assertReplaceableFile } from '../editions/generator.ts';
import { checkCargoTarget, writeCargoWorkspace } from '../editions/project.ts';
import { checkBook } from '../pipeline/check.ts';
import { showProgress } from './progress.ts';
import { EXIT, reportProblems } from './report.ts';

export interface ExportOptions {
  out: string;
  paper?: string;
  frozen?: boolean;
  prove?: boolean;
}

export async function exportEdition(format: string, dir: string, options: ExportOptions): Promise<number> {
  const edition = EDITIONS.get(format === 'pdf' && options.paper === 'letter' ? 'pdf-letter' : format);
  if (!edition && format !== 'cargo') {
    const known = [...EDITIONS.keys(), 'cargo'];
    const hint = didYouMean(format, known) ?? `The formats are: ${known.join(', ')}.`;
    throw new UsageError(`There is no format \`${format}\`. ${hint}`);
  }
  // A bad --out or a missing tool is refused before the book is proved, which can take long.
  const out = resolve(options.out);
  (edition ? assertReplaceableFile : checkCargoTarget)(out);
  await assertTools(edition ? [edition] : []);

  const checked = await checkBook(dir, {
    willRender: edition !== undefined,
    frozen: options.frozen,
    noProve: options.prove === false,
    onProgress: showProgress(),
  });
  const { book } = checked;
  const status = reportProblems(book.root, checked.problems);
  if (status !== EXIT.fine) return status;

  if (edition) {
    const { buildSite } = await import('../pipeline/run-astro.ts');
    const { base } = book.config;
    const built = await buildSite(checked, { base });
    if ('problem' in built) return reportProblems(book.root, [built.problem]);
    await writeEdition(edition, { book, dir: built.folder, base }, out);
  } else {
    writeCargoWorkspace(checked, out);
  }
  console.log(`Wrote ${out}`);
  return EXIT.fine;
}
