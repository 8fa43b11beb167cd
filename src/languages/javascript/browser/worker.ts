// The worker that runs a reader's JavaScript. It runs one request, so that no check can affect the next.
import { type FromWorker, limitOutput } from '../../script/shared/session.ts';
import { runRequest } from '../shared/harness/run-request.ts';
import { workerHost } from '../shared/runtime/worker-host.ts';
import type { JavaScriptRequest } from '../shared/sources.ts';

function serve(port: MessagePort): void {
  // Bound now, since the reader's code could replace the method.
  const post: (message: FromWorker) => void = port.postMessage.bind(port);
  port.onmessage = ({ data: request }: MessageEvent<JavaScriptRequest>) => {
    post({ type: 'spent' });
    runRequest(request, workerHost(request, limitOutput(post))).catch((cause: unknown) =>
      post({ type: 'crashed', detail: String(cause) }),
    );
  };
  post({ type: 'ready' });
}

addEventListener('message', ({ ports: [port] }) => port && serve(port), { once: true });
