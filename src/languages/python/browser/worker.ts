// The isolated worker. It can fetch nothing, so its first message brings Pyodide's files. All others are requests.
import type { FromWorker } from '../../script/shared/session.ts';
import { HARNESS_FILE, type LoadPyodide } from '../shared/pyodide.ts';
import { startRunner } from '../shared/pyodide-runner.ts';
import type { PythonRequest } from '../shared/request.ts';
import type { HarnessStrings } from '../shared/strings.ts';

export interface WorkerSetup {
  files: Map<string, ArrayBuffer>;
  strings: HarnessStrings;
}

/** Pyodide wants an address for its files. This one is never asked for. */
const INDEX_URL = 'file:///pyodide/';

async function start({ files, strings }: WorkerSetup, port: MessagePort): Promise<void> {
  const textOf = (name: string): string => new TextDecoder().decode(files.get(name));
  const importFile = (name: string): Promise<Record<string, unknown>> =>
    import(/* @vite-ignore */ `data:text/javascript,${encodeURIComponent(`${textOf(name)}\n//# sourceURL=${name}`)}`);
  const realFetch = fetch;
  const load: LoadPyodide = async (options) => {
    Object.assign(globalThis, {
      // Pyodide refuses to start where this works, though it needs only `import()`.
      importScripts: undefined,
      fetch: async (url: URL | string) =>
        new Response(files.get(String(url).slice(INDEX_URL.length)), {
          headers: { 'content-type': 'application/wasm' },
        }),
    });
    const [main, runtime] = await Promise.all([importFile('pyodide.mjs'), importFile('pyodide.asm.mjs')]);
    return (main.loadPyodide as LoadPyodide)({ ...options, indexURL: INDEX_URL, createPyodideModule: runtime.default });
  };
  const harness = JSON.parse(textOf(HARNESS_FILE)) as Record<string, string>;
  const run = await startRunner(load, { harness, strings }, (message) => port.postMessage(message));
  globalThis.fetch = realFetch;
  files.clear();
  port.onmessage = ({ data }: MessageEvent<PythonRequest>) => run(data);
}

addEventListener(
  'message',
  ({ ports: [port] }) => {
    if (!port) return;
    const post = (message: FromWorker): void => port.postMessage(message);
    const fail = (cause: unknown): void => post({ type: 'crashed', detail: String(cause) });
    port.onmessage = ({ data }: MessageEvent<WorkerSetup>) =>
      void start(data, port).then(() => post({ type: 'ready' }), fail);
  },
  { once: true },
);
