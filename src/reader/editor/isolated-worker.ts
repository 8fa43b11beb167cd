// A worker for readers' code. It lives in a sandboxed frame, whose origin is not the site's, so it has none of the
// site's storage. It inherits the frame's policy, which allows no request.
import type { WorkerHandle } from '../../shared/run.ts';

const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob: data:; worker-src blob:";

const FRAME = `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>
let worker;
onmessage = ({ source, data, ports: [port] }) => {
  if (source !== parent) return;
  if (!port) return worker.terminate();
  worker = new Worker(URL.createObjectURL(new Blob([data], { type: 'text/javascript' })));
  worker.onerror = () => parent.postMessage('error', '*');
  worker.postMessage(null, [port]);
};
</script>`;

/** Leaves time for the frame to end its worker. Removing the frame alone ends a busy worker only later. */
const REMOVE_MILLISECONDS = 100;

/**
 * `source` is a classic script. Its first `message` event brings a port, through which it talks with the page.
 * `onError` is called for an error that the worker leaves unhandled.
 */
export function startIsolatedWorker(
  source: string,
  receive: (message: unknown) => void,
  onError: () => void,
): WorkerHandle {
  const { port1, port2 } = new MessageChannel();
  const frame = Object.assign(document.createElement('iframe'), { hidden: true, srcdoc: FRAME });
  frame.setAttribute('sandbox', 'allow-scripts');
  const stopped = new AbortController();
  const { signal } = stopped;
  port1.onmessage = ({ data }) => receive(data);
  frame.addEventListener('load', () => frame.contentWindow?.postMessage(source, '*', [port2]), { once: true, signal });
  addEventListener('message', (event) => event.source === frame.contentWindow && onError(), { signal });
  document.body.append(frame);
  return {
    post: (message) => port1.postMessage(message),
    stop() {
      stopped.abort();
      port1.close();
      frame.contentWindow?.postMessage(null, '*');
      setTimeout(() => frame.remove(), REMOVE_MILLISECONDS);
    },
  };
}
