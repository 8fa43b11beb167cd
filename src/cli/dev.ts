import { resolve } from 'node:path';
import { dev as startAstro } from 'astro';
import { checkBook } from '../pipeline/check.ts';
import { enterAstroProject } from '../pipeline/temporary-project.ts';
import { showProgress } from './progress.ts';
import { EXIT, reportProblems } from './report.ts';

export async function dev(dir: string, options: { port?: number; base?: string; prove: boolean }): Promise<number> {
  const root = resolve(dir);
  const noProve = !options.prove;
  const checked = await checkBook(root, { willRender: true, noProve, onProgress: showProgress() });
  reportProblems(root, checked.problems);

  const base = options.base ?? checked.book.config.base;
  const config = await enterAstroProject(root, { noProve }, { base, checked });
  const { address } = await startAstro({
    ...config,
    logLevel: 'warn',
    server: { host: '127.0.0.1', port: options.port },
  });
  console.log(`Serving the book at http://127.0.0.1:${address.port}${base} and watching it for changes.`);
  // A signal would end the process without its exit handlers, which remove the temporary folders.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(EXIT.fine));
  return EXIT.fine;
}
