// Runs the browser's worker script in a thread that has only a worker's globals, and no network.
import process from 'node:process';
import { runInThisContext } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';

const scope = new EventTarget();
const dispatch = (type: string, fields: object): boolean => scope.dispatchEvent(Object.assign(new Event(type), fields));
process.on('uncaughtException', (error) => dispatch('error', { error }));
process.on('unhandledRejection', (reason) => dispatch('unhandledrejection', { reason }));

// Node loads these on first use, and needs its own globals for that.
void [MessageEvent, Blob, crypto, navigator];
for (const name of ['process', 'Buffer', 'global', 'setImmediate', 'clearImmediate', 'WebSocket'])
  Reflect.deleteProperty(globalThis, name);
Object.assign(globalThis, {
  self: globalThis,
  addEventListener: scope.addEventListener.bind(scope),
  fetch: () => Promise.reject(new TypeError('Failed to fetch')),
});
runInThisContext(workerData as string);
dispatch('message', { ports: [parentPort] });
