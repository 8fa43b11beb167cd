import { createRequire } from 'node:module';
import { parentPort } from 'node:worker_threads';
import type TypeScript from 'typescript';
import { checkerSetup } from './checker-setup.ts';
import { Checker, type Disk } from './shared/checker.ts';
import type { CheckTask } from './shared/protocol.ts';

// `import` would first search all nine megabytes of it for exports.
const ts = createRequire(import.meta.url)('typescript') as typeof TypeScript;
const checker = new Checker(ts, checkerSetup(true), ts.sys as Disk);
parentPort?.on('message', (task: CheckTask) => parentPort?.postMessage(checker.check(task)));
parentPort?.postMessage('ready');
