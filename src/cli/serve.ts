import { findBuiltSite } from '../pipeline/find-site.ts';
import { serveSite } from '../publish/serve.ts';

/** `proofbook serve`: serves a built site until the user stops it. */
export async function serve(dir: string, options: { port?: number }): Promise<number> {
  const site = await findBuiltSite(dir);
  const server = await serveSite(site, options);
  const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
  console.log(`Serving the book at ${server.url}\nIts files are in ${site}\nPress Ctrl+C to stop.`);
  await stopped;
  await server.close();
  return 0;
}
