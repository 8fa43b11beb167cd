// Prepares a script's worker on Node's side: as a thread for the build, and as one file for the browser.
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { format } from '../../shared/format.ts';
import { RUN_STRINGS } from '../../shared/strings/editor.ts';
import type { ScriptRequest } from './shared/events.ts';
import { ScriptSession } from './shared/session.ts';

/** Call `stop` on the session, or the process will not exit. */
export function threadSession<Request extends ScriptRequest>(entry: URL, workerData?: unknown): ScriptSession<Request> {
  return new ScriptSession({
    spawn(receive) {
      const worker = new Worker(entry, { workerData, env: {} });
      worker.on('message', receive).on('error', (cause) => receive({ type: 'crashed', detail: String(cause) }));
      return { post: (message) => worker.postMessage(message), stop: () => void worker.terminate() };
    },
    translate: (key, values = {}) => format(RUN_STRINGS[key], values),
    startFailed: 'Its thread failed.',
  });
}

const bundles = new Map<string, Promise<string>>();

/** A module and its imports as one classic script, which `startIsolatedWorker` can run. */
export function bundleWorker(entry: URL): Promise<string> {
  async function bundle(): Promise<string> {
    const { build } = await import('rolldown');
    const { output } = await build({
      input: fileURLToPath(entry),
      tsconfig: false,
      write: false,
      output: { format: 'iife', minify: true },
    });
    return output[0].code;
  }
  const made = bundles.get(entry.href) ?? bundle();
  bundles.set(entry.href, made);
  return made;
}
