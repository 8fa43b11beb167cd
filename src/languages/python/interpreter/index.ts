// Pyodide on Node's side: finding it, trying code in it during the build, and adding it to the site.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { Book } from '../../../book/book.ts';
import { moduleUrl } from '../../../shared/module-url.ts';
import { bundleScript } from '../../bundle-script.ts';
import { interpreterJob, interpreterToolchain } from '../../interpreter-toolchain.ts';
import type { AbsentInterpreter, Interpreter } from '../../language.ts';
import { emitRuntime, findPackage, type RuntimeSource } from '../../runtime-files.ts';
import type { ScriptSession } from '../../script/shared/session.ts';
import { threadSession } from '../../script/workers.ts';
import { HARNESS_VERSION, harnessFiles } from '../harness-files.ts';
import { HARNESS_FILE, PYODIDE_FILES, WORKER_FILE } from '../shared/pyodide.ts';
import type { PythonRequest } from '../shared/request.ts';

/** The runner depends on this exact build, so any other version is treated as not installed. */
export const PACKAGE = { name: 'pyodide', version: '314.0.8' };

const PYTHON_VERSION = '3.14';
const TOOLCHAIN_ID = 'pyodide';
const INSTALL = `${PACKAGE.name}@${PACKAGE.version}`;

export function openSession(folder: string): ScriptSession<PythonRequest> {
  return threadSession(moduleUrl('thread', import.meta.url), folder);
}

export function findInterpreter({ root, config }: Book): Interpreter<PythonRequest> | undefined {
  const folder = config.python.interpreter ? findPackage(PACKAGE, root) : undefined;
  if (!folder) return undefined;
  const toolchain = interpreterToolchain<PythonRequest>({
    id: TOOLCHAIN_ID,
    inputs: `${PACKAGE.name} ${PACKAGE.version}, harness ${HARNESS_VERSION}`,
    compiler: `Pyodide ${PACKAGE.version}`,
    failure: { name: 'Python', hint: `Install ${INSTALL} again, or set \`python.interpreter: false\` in book.yaml.` },
    open: async () => openSession(folder),
  });
  return {
    jobFor: ({ code, prelude, tests, stdin, files, starterNames }) =>
      interpreterJob(toolchain, { code, prelude: prelude || undefined, tests, stdin, files, starterNames }),
    async emitFiles(assets, base) {
      const notice = fileURLToPath(new URL('NOTICE.txt', import.meta.url));
      const files = await (packed ??= packFiles(folder));
      return emitRuntime({ language: 'python', version: PYTHON_VERSION, files, notice }, assets, base);
    },
    offlineText: (strings) => ({
      offer: strings.pythonOfflineOffer,
      saving: strings.pythonOfflineSaving,
      saved: strings.pythonOfflineSaved,
      notKept: strings.pythonOfflineNotKept,
      failed: strings.pythonOfflineFailed,
    }),
    fallbackHint: 'Learners can only copy this exercise with its tests, and check it on their own computers.',
  };
}

/** Packing takes about a second, and `dev` asks after every edit. */
let packed: Promise<RuntimeSource['files']> | undefined;

async function packFiles(folder: string): Promise<RuntimeSource['files']> {
  const contents: [string, Promise<string | Buffer> | string][] = [
    ...PYODIDE_FILES.map((name): [string, Promise<Buffer>] => [name, readFile(join(folder, name))]),
    [WORKER_FILE, bundleScript(moduleUrl('../browser/worker', import.meta.url))],
    [HARNESS_FILE, JSON.stringify(harnessFiles())],
  ];
  const files = contents.map(async ([name, data]) => [name, { content: await promisify(gzip)(await data) }] as const);
  return Object.fromEntries(await Promise.all(files));
}

export function absentInterpreter({ root, config }: Book): AbsentInterpreter | undefined {
  if (!config.python.interpreter || findPackage(PACKAGE, root)) return undefined;
  const consequence =
    'Learners cannot run Python on the site: they can only copy an exercise, and cannot edit listings.';
  return { toolchainId: TOOLCHAIN_ID, install: INSTALL, consequence, setting: 'python.interpreter' };
}
