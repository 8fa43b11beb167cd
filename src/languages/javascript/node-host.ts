// The program that runs a request in real Node, with Node's own modules. See script/harness-process.ts.
import { readFileSync, rmSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { mock } from 'node:test';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { constants, runInThisContext } from 'node:vm';
import { followPromises, isGiven } from './given-code.ts';
import type { Host, Mocks, Watcher } from './shared/harness/host.ts';
import { runRequest } from './shared/harness/run-request.ts';
import type { JavaScriptRequest } from './shared/sources.ts';

const task = process.argv.pop() ?? '';
const { request, secret } = JSON.parse(readFileSync(task, 'utf8')) as { request: JavaScriptRequest; secret: string };
rmSync(task);

// Taken now, since the reader's code could replace them.
const { stringify } = JSON;
const exit = process.exit.bind(process);

const filename = resolve('main.js');
let harness: Watcher | undefined;

function writeAll(text: string): void {
  for (let rest = Buffer.from(text); rest.length > 0;) {
    try {
      rest = rest.subarray(writeSync(1, rest));
    } catch (thrown) {
      // The pipe is full for the moment.
      if ((thrown as NodeJS.ErrnoException).code !== 'EAGAIN') throw thrown;
    }
  }
}

if (request.prelude) followPromises();
process.argv[1] = filename;
void runRequest(request, {
  send: (event) => writeAll(`${secret}${stringify(event)}\n`),
  watch(watcher) {
    harness = watcher;
    for (const stream of [process.stdout, process.stderr]) {
      stream.write = (data: string | Uint8Array, ...rest: unknown[]) => {
        watcher.print(typeof data === 'string' ? data : Buffer.from(data).toString(), stream === process.stderr);
        const done = rest.at(-1);
        if (typeof done === 'function') process.nextTick(done);
        return true;
      };
    }
    process
      .on('uncaughtException', watcher.uncaught)
      .on('unhandledRejection', watcher.uncaught)
      .on('exit', watcher.exit);
  },
  require: createRequire(filename),
  import: runInThisContext('(specifier, options) => import(specifier, options)', {
    filename,
    importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
  }) as Host['import'],
  meta: { dirname: process.cwd(), filename, url: pathToFileURL(filename).href },
  inspect: (value) => inspect(value),
  createMocks: () => new (mock.constructor as new () => Mocks)(),
  // Outside a promise's callback, so that ticks come before promises, as they do for a script.
  start: (main, hasGivenCode) => process.nextTick(() => isGiven.run(hasGivenCode, main)),
  startOwnCode: () => isGiven.enterWith(false),
  isInGivenCode: () => Boolean(isGiven.getStore()) && !harness?.isInOwnCode(),
  idle: () => new Promise((resolve) => process.once('beforeExit', () => resolve())),
  exit: () => exit(),
});
