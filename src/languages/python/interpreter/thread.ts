// The build's thread for Pyodide. Its data is the folder of the package.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';
import type { FromWorker } from '../../script/shared/session.ts';
import { harnessFiles } from '../harness-files.ts';
import type { LoadPyodide } from '../shared/pyodide.ts';
import { startRunner } from '../shared/pyodide-runner.ts';
import { harnessStrings } from '../shared/strings.ts';

const indexURL = workerData as string;
const { loadPyodide } = (await import(pathToFileURL(join(indexURL, 'pyodide.mjs')).href)) as {
  loadPyodide: LoadPyodide;
};
const post = (message: FromWorker): void => parentPort?.postMessage(message);
const setup = { harness: harnessFiles(), strings: harnessStrings() };
parentPort?.on('message', await startRunner((options) => loadPyodide({ ...options, indexURL }), setup, post));
post({ type: 'ready' });
