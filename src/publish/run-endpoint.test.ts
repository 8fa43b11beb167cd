import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { writeSample } from '../book/sample-book.test-helper.ts';
import { createRunEndpoint } from './run-endpoint.ts';
import { serveSite } from './serve.ts';

async function start({ runs = true } = {}) {
  const calls = [];
  const endpoint = createRunEndpoint(async (call) => (calls.push(call), { by: 'test' }));
  const server = await serveSite(writeSample({ 'index.html': 'Home' }), {
    port: 0,
    endpoint: runs ? endpoint : undefined,
  });
  onTestFinished(server.close);
  const { host, origin, port } = new URL(server.url);
  const right = { host, origin, authorization: `Bearer ${endpoint.fragment.replace('#run=', '')}` };
  const send = (changed = {}, { method = 'POST', path = '_proofbook/run', body = '{"language":"a"}' } = {}) =>
    new Promise((resolve, reject) => {
      const headers = Object.fromEntries(Object.entries({ ...right, ...changed }).filter(([, value]) => value));
      request(server.url + path, { method, headers, agent: false }, (response) => resolve(response.resume()))
        .on('error', reject)
        .end(method === 'POST' ? body : undefined);
    });
  return { calls, send, port, url: server.url, fragment: endpoint.fragment };
}

test("a call from the server's own page, with the secret, is run", async () => {
  const { calls, send, port, url, fragment } = await start();
  const named = { host: `localhost:${port}`, origin: `http://localhost:${port}` };
  expect([(await send()).statusCode, (await send(named)).statusCode, calls.length]).toEqual([200, 200, 2]);
  expect(new URL(url).hostname).toBe('127.0.0.1');
  expect(fragment).toMatch(/^#run=[\w-]{32}$/);
  expect((await start()).fragment).not.toBe(fragment);
});

test('any other secret, origin or host is refused, and nothing is run', async () => {
  const { calls, send, port } = await start();
  for (const headers of [
    { authorization: '' },
    { authorization: 'Bearer undefined' },
    { origin: '' },
    { origin: 'null' },
    { origin: 'https://other.example' },
    { origin: 'http://127.0.0.1:1' },
    { host: `other.example:${port}` },
    { host: `other.example:${port}`, origin: `http://other.example:${port}` },
    { host: `127.0.0.1.other.example:${port}`, origin: `http://127.0.0.1.other.example:${port}` },
  ]) {
    expect((await send(headers)).statusCode, JSON.stringify(headers)).toBe(403);
  }
  const preflight = await send({ origin: 'https://other.example', authorization: '' }, { method: 'OPTIONS' });
  expect([preflight.statusCode, preflight.headers['access-control-allow-origin']]).toEqual([403, undefined]);
  expect((await send({ host: 'other.example' }, { method: 'GET', path: '' })).statusCode).toBe(403);
  expect((await send({}, { method: 'GET' })).statusCode).toBe(405);
  expect((await send({}, { body: 'null' })).statusCode).toBe(400);
  expect((await send({ 'content-length': 2_000_000 })).statusCode).toBe(413);
  expect(calls).toEqual([]);
});

test('it is off unless it is asked for', async () => {
  const { calls, send } = await start({ runs: false });
  expect([(await send()).statusCode, calls]).toEqual([404, []]);
});
