// Runs a script's browser runtime on a thread, for the build.
import { Worker } from 'node:worker_threads';
import { format } from '../../shared/format.ts';
import { RUN_STRINGS, type TranslateRun } from '../../shared/strings/editor.ts';
import type { ScriptRequest } from './shared/events.ts';
import { ScriptSession } from './shared/session.ts';

export const translateToEnglish: TranslateRun = (key, values = {}) => format(RUN_STRINGS[key], values);

/** A program that fills its thread's memory then ends only that thread, and soon. */
const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 1024 };

/** Call `stop` on the session, or the process will not exit. */
export function threadSession<Request extends ScriptRequest>(entry: URL, workerData?: unknown): ScriptSession<Request> {
  return new ScriptSession({
    spawn(receive) {
      const worker = new Worker(entry, { workerData, env: {}, resourceLimits: RESOURCE_LIMITS });
      worker.on('message', receive).on('error', (cause) => receive({ type: 'crashed', detail: String(cause) }));
      return { post: (message) => worker.postMessage(message), stop: () => void worker.terminate() };
    },
    translate: translateToEnglish,
    startFailed: 'Its thread failed.',
  });
}
