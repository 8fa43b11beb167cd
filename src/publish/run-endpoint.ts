// Whoever can call this runs code as the user. So a call must come from this machine, from a page of this very server,
// and with the secret that only the user's terminal has shown.
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { RUN_PATH, type RunCall, type RunReply, SECRET_FRAGMENT } from '../shared/local-run.ts';
import type { RunResult } from '../shared/run.ts';

/** The call's `request` is whatever was sent. `signal` is aborted when the page stops waiting. */
export type RunCode = (call: RunCall, signal: AbortSignal) => Promise<RunReply<RunResult>>;

export interface RunEndpoint {
  /** Goes after the site's address. */
  fragment: string;
  /** Answers calls, refuses whatever names another host, and leaves the rest to `next`. */
  handle(request: IncomingMessage, response: ServerResponse, next: () => void): void;
}

const MAX_BODY_BYTES = 1024 * 1024;

const hash = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Another name for this address means that some site has pointed its own name here. */
function isOwnHost({ headers, socket }: IncomingMessage): boolean {
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  const isLoopback = /^(::1|(::ffff:)?127\.0\.0\.1)$/.test(socket.remoteAddress ?? '');
  return isLoopback && [`127.0.0.1${port}`, `localhost${port}`].includes(headers.host ?? '');
}

function reply(response: ServerResponse, status: number, body: RunReply<RunResult>): void {
  const headers = {
    'Content-Type': 'application/json',
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
  };
  response.writeHead(status, headers).end(JSON.stringify(body));
}

async function readCall(request: IncomingMessage): Promise<RunCall | undefined> {
  try {
    const call = JSON.parse(Buffer.concat(await request.toArray()).toString()) as Partial<RunCall>;
    return typeof call.language === 'string' ? (call as RunCall) : undefined;
  } catch {
    return undefined;
  }
}

export function createRunEndpoint(run: RunCode): RunEndpoint {
  const secret = randomBytes(24).toString('base64url');

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { origin, host, authorization = '', 'content-length': length } = request.headers;
    const hasSecret = timingSafeEqual(hash(authorization), hash(`Bearer ${secret}`));
    if (origin !== `http://${host}` || !hasSecret) return reply(response, 403, { error: 'Refused.' });
    if (request.method !== 'POST') return reply(response, 405, { error: 'Use POST.' });
    if (!(Number(length) <= MAX_BODY_BYTES)) return reply(response, 413, { error: 'This code is too long.' });
    const call = await readCall(request);
    if (!call) return reply(response, 400, { error: 'The request is malformed.' });
    const abort = new AbortController();
    response.once('close', () => abort.abort());
    const result = await run(call, abort.signal).catch((cause: unknown) => ({ error: String(cause) }));
    reply(response, 'error' in result ? 422 : 200, result);
  }

  return {
    fragment: SECRET_FRAGMENT + secret,
    handle(request, response, next) {
      if (!isOwnHost(request)) reply(response, 403, { error: 'Refused.' });
      else if (request.url?.endsWith(`/${RUN_PATH}`)) void answer(request, response);
      else next();
    },
  };
}
