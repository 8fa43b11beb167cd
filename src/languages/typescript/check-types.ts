// The build's checker: one thread for all programs, which is kept for a while after the last.
import { Worker } from 'node:worker_threads';
import { ToolchainError } from '../../prove/result.ts';
import { moduleUrl } from '../../shared/module-url.ts';
import { CheckerClient } from './shared/checker-client.ts';
import type { CheckResult, CheckTask } from './shared/protocol.ts';

/** Long enough for `dev` and `serve --run` to find it warm. */
const IDLE_MILLISECONDS = 300_000;

let thread: Worker | undefined;
let waiting = 0;
let idleTimer: NodeJS.Timeout | undefined;

const client = new CheckerClient((receive) => {
  const worker = (thread = new Worker(moduleUrl('checker-thread', import.meta.url)));
  worker.on('message', receive).on('error', (cause) => receive(new Error(String(cause))));
  return {
    post: (message) => worker.postMessage(message),
    stop: () => void worker.off('message', receive).terminate(),
  };
});

/** Gives `undefined` if it takes more than `seconds`. */
export async function checkTypes(task: CheckTask, seconds: number): Promise<CheckResult | undefined> {
  clearTimeout(idleTimer);
  waiting += 1;
  thread?.ref();
  try {
    return await client.check(task, seconds);
  } catch (cause) {
    throw new ToolchainError({
      rule: 'toolchain-failure',
      message: 'TypeScript crashed.',
      detail: (cause as Error).message,
    });
  } finally {
    if (--waiting === 0) {
      thread?.unref();
      idleTimer = setTimeout(() => client.stop(), IDLE_MILLISECONDS).unref();
    }
  }
}
