import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';

/** Serves a built site from a host that can be stopped, and that lists what it is asked for. */
export async function startHost(dir: string, base = '/') {
  const [asked, serve] = [[] as string[], sirv(dir)];
  const server = createServer((request, response) => {
    asked.push(request.url!);
    request.url = request.url!.replace(base, '/');
    serve(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`;
  return { url, asked, stop: () => server.close().closeAllConnections() };
}
