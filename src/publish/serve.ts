import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { UsageError } from '../book/problem.ts';
import { readMarker } from './marker.ts';
import type { RunEndpoint } from './run-endpoint.ts';

const HOST = '127.0.0.1';
const DEFAULT_PORT = 4321;

export interface SiteServer {
  /** The address of the home page: it includes the base and ends with a slash. */
  url: string;
  close(): Promise<void>;
}

/** Serves a built site on loopback as a static host would. Nothing is cached, so a rebuild shows at once. */
export async function serveSite(
  dir: string,
  options: { port?: number; endpoint?: RunEndpoint } = {},
): Promise<SiteServer> {
  const sendFile = sirv(dir, { dev: true, etag: true, extensions: ['html'], setHeaders: keepCompressed });
  const serveFile = (request: IncomingMessage, response: ServerResponse): void => {
    try {
      if (route(dir, request, response)) sendFile(request, response, () => sendNotFound(dir, response));
    } catch {
      // A malformed path or range must not stop the server.
      if (response.headersSent) response.destroy();
      else response.writeHead(400).end();
    }
  };
  const server = createServer((request, response) => {
    if (options.endpoint) options.endpoint.handle(request, response, () => serveFile(request, response));
    else serveFile(request, response);
  });
  const port = await listen(server, options.port);
  return {
    url: `http://${HOST}:${port}${encodePath(baseOf(dir))}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

/** Answers the request itself, or rewrites its URL to a path inside the site and returns true. */
function route(dir: string, request: IncomingMessage, response: ServerResponse): boolean {
  const { pathname, search } = new URL(`http://${HOST}${request.url}`);
  const path = decodeURIComponent(pathname);
  const base = baseOf(dir);
  const inSite = path.slice(base.length - 1);
  const redirect = (to: string): void => void response.writeHead(302, { Location: encodePath(to) + search }).end();

  if (base !== '/' && (path === '/' || `${path}/` === base)) redirect(base);
  else if (!path.startsWith(base) || isPrivate(inSite)) sendNotFound(dir, response);
  else if (!path.endsWith('/') && existsSync(join(dir, inSite, 'index.html'))) redirect(`${path}/`);
  else {
    // sirv would cut a file's name at `#` or `?`, unless it finds the URL already parsed.
    const url = encodeURI(inSite);
    Object.assign(request, { url, _parsedUrl: { raw: url, pathname: url } });
    return true;
  }
  return false;
}

/** Matches dot files such as `.git`, `..`, backslashes, and `//`, which in a redirect would name another host. */
function isPrivate(path: string): boolean {
  return /\/\.(?!well-known\/)|\/\/|\\/.test(path);
}

function baseOf(dir: string): string {
  return decodeURIComponent((readMarker(dir)?.base ?? '/').replace(/%(?![\da-f]{2})/gi, '%25'));
}

function encodePath(path: string): string {
  return encodeURI(path).replace(/[?#]/g, encodeURIComponent);
}

/** sirv's headers would make the browser decompress these files, but the page expects the compressed bytes. */
function keepCompressed(response: ServerResponse, path: string): void {
  if (!/\.(gz|br)$/.test(path)) return;
  response.setHeader('Content-Encoding', 'identity');
  response.setHeader('Content-Type', path.endsWith('.gz') ? 'application/gzip' : 'application/octet-stream');
}

function sendNotFound(dir: string, response: ServerResponse): void {
  const page = join(dir, '404.html');
  const body = existsSync(page) ? readFileSync(page) : 'Not found';
  response.writeHead(404, { 'Content-Type': 'text/html;charset=utf-8', 'Cache-Control': 'no-store' }).end(body);
}

async function listen(server: Server, requestedPort: number | undefined): Promise<number> {
  if (
    requestedPort !== undefined &&
    !(Number.isInteger(requestedPort) && requestedPort >= 0 && requestedPort <= 65535)
  ) {
    throw new UsageError('The port must be a whole number from 0 to 65535.');
  }
  // Try fixed ports before a random one. Browser storage is per port, so a stable port keeps the reader's progress.
  const ports =
    requestedPort === undefined
      ? [...Array.from({ length: 10 }, (_, step) => DEFAULT_PORT + step), 0]
      : [requestedPort];
  let reason = '';
  for (const port of ports) {
    try {
      await once(server.listen(port, HOST), 'listening');
      return (server.address() as AddressInfo).port;
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      reason = code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${code})`;
    }
  }
  throw new UsageError(`Port ${ports[0]} ${reason}. Choose another with --port.`);
}
