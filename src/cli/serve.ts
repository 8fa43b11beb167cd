import { join } from 'node:path';
import { UsageError } from '../book/problem.ts';
import { readMarker } from '../publish/marker.ts';
import { serveSite } from '../publish/serve.ts';

/** `proofbook serve`: serves a book's `dist`, or a built site itself, until the user stops it. */
export async function serve(dir: string, options: { port?: number }): Promise<number> {
  const site = [dir, join(dir, 'dist')].find((candidate) => readMarker(candidate));
  if (site === undefined) {
    throw new UsageError(`There is no built site in ${dir} or ${join(dir, 'dist')}. Run \`proofbook build\` first.`);
  }
  const server = await serveSite(site, options);
  const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
  console.log(`Serving the book at ${server.url}\nPress Ctrl+C to stop.`);
  await stopped;
  await server.close();
  return 0;
}
