import { once } from 'node:events';
import { createServer, get } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

/** Firefox asks for these of its own accord. They are refused too, but are not the page's fault. */
const FIREFOX_OWN = /^(http:\/\/)?[\w.-]+\.(mozilla\.(com|net|org)|firefox\.com)[:/]/;

/** WebDriver cannot report a page's errors, so each page notes its own, where later pages can read them. */
const NOTE_ERRORS = `<script>{
  sessionStorage.errors ??= '';
  const note = (error) => (sessionStorage.errors += location.pathname + ' threw: ' + error + '\\n');
  addEventListener('error', (event) => note(event.message));
  addEventListener('unhandledrejection', (event) => note(event.reason));
}</script>`;

/** A proxy for all of a browser's traffic. It passes on requests for `site`, and refuses and lists the rest. */
export async function startProxy(site: string) {
  const refused: string[] = [];
  const refuse = (address: string) => FIREFOX_OWN.test(address) || refused.push(address);

  const server = createServer((request, response) => {
    if (!request.url!.startsWith(new URL('/', site).href)) {
      refuse(request.url!);
      response.writeHead(403).end();
      return;
    }
    get(request.url!, { headers: request.headers }, async (answer) => {
      const isPage = answer.headers['content-type']?.startsWith('text/html');
      if (isPage) delete answer.headers['content-length'];
      response.writeHead(answer.statusCode!, answer.headers);
      if (isPage) response.end((await text(answer)).replace('<head>', `<head>${NOTE_ERRORS}`));
      else answer.pipe(response);
    }).on('error', () => response.destroy());
  });
  server.on('connect', (request, socket) => {
    refuse(request.url!);
    socket.destroy();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: (server.address() as AddressInfo).port, refused, close: () => server.close().closeAllConnections() };
}
