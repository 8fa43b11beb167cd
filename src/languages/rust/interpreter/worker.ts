import { parentPort } from 'node:worker_threads';
import { miriThread } from '../shared/miri/thread.ts';

parentPort?.on(
  'message',
  miriThread((message) => parentPort?.postMessage(message)),
);
