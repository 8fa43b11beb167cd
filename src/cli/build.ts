import { join, resolve } from 'node:path';
import { urlOf } from '../book/urls.ts';
import { assertTools, downloadRoute, type Edition, writeEdition } from '../editions/editions.ts';
import { checkBook } from '../pipeline/check.ts';
import { assertReplaceable, publishSite } from '../publish/publish.ts';
import { summary } from './check.ts';
import { showProgress } from './progress.ts';
import { EXIT, reportProblems } from './report.ts';

export interface BuildOptions {
  out?: string;
  base?: string;
  frozen?: boolean;
  prove: boolean;
  editions?: Edition[];
}

export async function build(dir: string, options: BuildOptions): Promise<number> {
  const root = resolve(dir);
  const outDir = resolve(options.out ?? join(root, 'dist'));
  await assertReplaceable(outDir, root);

  const { editions = [] } = options;
  await assertTools(editions);

  const checked = await checkBook(root, {
    willRender: true,
    frozen: options.frozen,
    noProve: !options.prove,
    onProgress: showProgress(),
  });
  const status = reportProblems(root, checked.problems);
  if (status !== EXIT.fine) return status;

  const { book } = checked;
  const base = options.base ?? book.config.base;
  const downloads = editions.map((it) => ({
    url: urlOf(base, downloadRoute(book.config, it)),
    name: book.config.strings[it.name],
  }));
  const { buildSite } = await import('../pipeline/run-astro.ts');
  const built = await buildSite(checked, { base, downloads });
  if ('problem' in built) return reportProblems(root, [built.problem]);
  for (const edition of editions) {
    await writeEdition(
      edition,
      { book, dir: built.folder, base },
      join(built.folder, downloadRoute(book.config, edition)),
    );
  }
  await publishSite(built.folder, outDir, base);
  console.log(`${summary(checked)}\nBuilt the site in ${outDir}`);
  return EXIT.fine;
}
