import { join } from 'node:path';
import { checkBook, type CheckedBook } from '../pipeline/check.ts';
import { HostPages } from '../site/host-pages.ts';
import { showProgress } from './progress.ts';
import { count, EXIT, exitCodeFor, reportProblems } from './report.ts';

export async function check(
  dir: string,
  options: { fresh?: boolean; frozen?: boolean; json?: boolean },
): Promise<number> {
  const checked = await checkBook(dir, {
    fresh: options.fresh,
    frozen: options.frozen,
    onProgress: showProgress(),
    isHostRoute: new HostPages(join(dir, 'src/pages')).serves,
  });
  const { book, problems, stats } = checked;
  if (options.json) {
    const status = exitCodeFor(problems);
    const located = problems.map(({ at, ...problem }) => ({ ...at, ...problem }));
    console.log(JSON.stringify({ version: 1, ok: status === EXIT.fine, problems: located, listings: stats }, null, 2));
    return status;
  }
  const status = reportProblems(book.root, problems);
  if (status === EXIT.fine) console.log(summary(checked));
  return status;
}

export function summary({ book, stats }: CheckedBook): string {
  const listings = `${stats.proved} proved now, ${stats.recorded} from the lock, ${stats.unchecked} unchecked`;
  return `Checked ${count(book.chapters.length, 'chapter')}. Programs: ${listings}.`;
}
