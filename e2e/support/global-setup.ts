// Sites are built and served by Playwright's main process, because workers are many and restart after a failure.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cp, mkdtemp, realpath, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { serveSite, type SiteServer } from '../../src/publish/serve.ts';
import { BIN, COMMAND_TIMEOUT, plainEnv, REPOSITORY } from './command.ts';
import type { Site, SiteRequest } from './site.ts';

async function build({ name, base, args }: SiteRequest, scratch: string, signal: AbortSignal): Promise<string> {
  const folder = await mkdtemp(join(scratch, 'site-'));
  const out = join(folder, 'dist');
  const book = name === 'book' ? REPOSITORY : join(folder, basename(name));
  const flags = [...(base ? ['--base', base] : []), ...args];
  if (name === 'book') flags.push(process.env.PROOFBOOK_E2E_NO_PROVE ? '--no-prove' : '--frozen');
  else await cp(join(REPOSITORY, 'e2e/fixtures', name), book, { recursive: true });
  await promisify(execFile)(process.execPath, [BIN, 'build', book, '--out', out, ...flags], {
    env: plainEnv(),
    timeout: COMMAND_TIMEOUT,
    maxBuffer: 2 ** 26,
    signal,
  });
  return out;
}

export default async function setUp(): Promise<() => Promise<void>> {
  const scratch = await realpath(await mkdtemp(join(tmpdir(), 'proofbook-e2e-')));
  const sites = new Map<string, Promise<Site>>();
  const servers: SiteServer[] = [];
  const ending = new AbortController();

  async function start(key: string): Promise<Site> {
    const dir = await build(JSON.parse(decodeURIComponent(key)), scratch, ending.signal);
    const server = await serveSite(dir, { port: 0 });
    servers.push(server);
    return { url: server.url, dir };
  }

  const builder = createServer((request, response) => {
    const key = request.url!.slice(1);
    if (!sites.has(key)) sites.set(key, start(key));
    sites.get(key)!.then(
      (site) => response.end(JSON.stringify(site)),
      (error) => response.writeHead(500).end(`${error.message}\n${error.stdout ?? ''}`),
    );
  });
  await once(builder.listen(0, '127.0.0.1'), 'listening');
  process.env.PROOFBOOK_E2E_BUILDER = `http://127.0.0.1:${(builder.address() as AddressInfo).port}`;
  process.env.PROOFBOOK_E2E_SCRATCH = scratch;

  return async () => {
    ending.abort();
    builder.close().closeAllConnections();
    await Promise.allSettled(sites.values());
    await Promise.all(servers.map((server) => server.close()));
    await rm(scratch, { recursive: true, force: true, maxRetries: 3 });
  };
}
