// Runs the harness in Pyodide, in a browser's worker or in a thread of the build.
import type { RunEvent } from '../../script/shared/events.ts';
import { type FromWorker, limitOutput } from '../../script/shared/session.ts';
import { Checkpoint } from './checkpoint.ts';
import { HARNESS_PACKAGE, type LoadPyodide, type Pyodide } from './pyodide.ts';
import type { PythonRequest } from './request.ts';
import type { HarnessStrings } from './strings.ts';

export interface HarnessSetup {
  /** The text of each of its files, by path. */
  harness: Record<string, string>;
  strings: HarnessStrings;
}

const HOME = '/home/reader';
const HARNESS_FOLDER = '/lib/harness';
const TASK_FILE = '/tmp/task.json';
const MEGABYTE = 2 ** 20;
const PAGE_BYTES = 2 ** 16;
const MEMORY_LIMIT_MEGABYTES = 512;
/** WebAssembly never gives memory back, so a worker that has grown beyond this is replaced. */
const KEPT_MEGABYTES = 160;

/** Returns a function that runs one request, and posts its events. */
export async function startRunner(
  load: LoadPyodide,
  { harness, strings }: HarnessSetup,
  post: (message: FromWorker) => void,
): Promise<(request: PythonRequest) => void> {
  const pyodide = await load({ jsglobals: {}, env: { HOME, PYTHONHASHSEED: '0', PYTHONUTF8: '1' } });
  const { memory } = pyodide._module;
  limitMemory(memory);
  for (const [path, text] of Object.entries(harness)) writeFile(pyodide, `${HARNESS_FOLDER}/${path}`, text);
  const setUp = `import json, sys
sys.dont_write_bytecode = True
sys.path.append('${HARNESS_FOLDER}')
from ${HARNESS_PACKAGE} import in_pyodide
strings = json.loads(${JSON.stringify(JSON.stringify(strings))})
in_pyodide.prepare()`;
  if (!runPython(pyodide, setUp)) throw new Error('The harness could not be imported.');
  const checkpoint = new Checkpoint(pyodide);

  return (request) => {
    const secret = crypto.getRandomValues(new Uint32Array(4)).join('-');
    const report = limitOutput(post);
    let end: RunEvent | undefined;
    let isSound = true;
    try {
      checkpoint.restoreMemory();
      connect(pyodide, '', secret, () => undefined);
      writeFile(pyodide, TASK_FILE, JSON.stringify({ request, secret }));
      runPython(pyodide, `in_pyodide.import_ahead('${TASK_FILE}')`);
      checkpoint.saveMemory();

      connect(pyodide, request.stdin ?? '', secret, (event) =>
        event.type === 'end' ? (end ??= event) : report(event),
      );
      for (const [path, data] of Object.entries(request.files ?? {})) {
        const bytes = Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0));
        writeFile(pyodide, `${HOME}/${path}`, bytes);
      }
      pyodide.FS.chdir(HOME);
      runPython(pyodide, `in_pyodide.run('${TASK_FILE}', strings)`);
    } catch (thrown) {
      // Python has exited, or has been cut off in the middle of a call.
      isSound = false;
      if (thrown instanceof Error && /call stack|too much recursion/i.test(thrown.message)) {
        report({ type: 'output', text: `${strings.pythonStackOverflow}\n`, isStderr: true });
        end ??= { type: 'end', outcome: 'panicked' };
      }
    }
    if (!isSound || !checkpoint.restoreFiles() || memory.buffer.byteLength > KEPT_MEGABYTES * MEGABYTE)
      post({ type: 'spent' });
    post(end ?? { type: 'crashed' });
  };
}

/** Unlike Pyodide's own `runPython`, this leaves no JavaScript object that points into the memory. */
function runPython({ _module: module }: Pyodide, code: string): boolean {
  const pointer = module.stringToNewUTF8(code);
  const status = module._PyRun_SimpleString(pointer);
  module._free(pointer);
  return status === 0;
}

function writeFile({ FS }: Pyodide, path: string, data: string | Uint8Array): void {
  FS.mkdirTree(path.slice(0, path.lastIndexOf('/')));
  FS.writeFile(path, data);
}

/** Python raises `MemoryError` when the memory refuses to grow. */
function limitMemory(memory: WebAssembly.Memory): void {
  const grow = memory.grow.bind(memory);
  memory.grow = (pages) => {
    if (memory.buffer.byteLength + pages * PAGE_BYTES <= MEMORY_LIMIT_MEGABYTES * MEGABYTE) return grow(pages);
    throw new RangeError('The memory limit is reached.');
  };
}

/** The harness writes each event in one piece. Anything else went around it, as with `os.write`. */
function connect(pyodide: Pyodide, stdin: string, secret: string, receive: (event: RunEvent) => unknown): void {
  let unread = new TextEncoder().encode(stdin);
  pyodide.setStdin({
    read(buffer) {
      const piece = unread.subarray(0, buffer.length);
      buffer.set(piece);
      unread = unread.subarray(piece.length);
      return piece.length;
    },
  });
  const writer = (isStderr: boolean): { write(buffer: Uint8Array): number } => {
    const decoder = new TextDecoder();
    return {
      write(buffer) {
        const text = decoder.decode(buffer, { stream: true });
        const isEvent = text.startsWith(secret);
        receive(isEvent ? (JSON.parse(text.slice(secret.length)) as RunEvent) : { type: 'output', text, isStderr });
        return buffer.length;
      },
    };
  };
  pyodide.setStdout(writer(false));
  pyodide.setStderr(writer(true));
}
