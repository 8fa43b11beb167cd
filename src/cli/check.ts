import { checkBook } from '../pipeline/commands.ts';
import { type BookFlags, pipelineOptions } from './flags.ts';
import { EXIT, exitCodeFor, reportProblems, summary } from './report.ts';

export async function check(dir: string, options: BookFlags & { fresh?: boolean; json?: boolean }): Promise<number> {
  const checked = await checkBook(dir, { ...pipelineOptions(options), fresh: options.fresh });
  const { book, problems, stats } = checked;
  if (options.json) {
    const status = exitCodeFor(problems);
    const located = problems.map(({ at, ...problem }) => ({ ...at, ...problem }));
    console.log(JSON.stringify({ version: 1, ok: status === EXIT.ok, problems: located, listings: stats }, null, 2));
    return status;
  }
  const status = reportProblems(book.root, problems);
  if (status === EXIT.ok) console.log(summary(checked));
  return status;
}
