// Starting Pyodide takes seconds. Putting back its memory and its files takes milliseconds, and forgets as much.
import type { FileSystem, Pyodide } from './pyodide.ts';

export class Checkpoint {
  readonly #pyodide: Pyodide;
  readonly #files: Map<string, string>;
  #memory = new Uint8Array();

  constructor(pyodide: Pyodide) {
    this.#pyodide = pyodide;
    this.#files = new Map(listFiles(pyodide.FS));
    this.saveMemory();
  }

  saveMemory(): void {
    const now = new Uint8Array(this.#pyodide._module.memory.buffer);
    if (now.length === this.#memory.length) this.#memory.set(now);
    else this.#memory = now.slice();
  }

  restoreMemory(): void {
    new Uint8Array(this.#pyodide._module.memory.buffer).set(this.#memory);
  }

  /** Removes new files. Returns `false` if that is not enough, because one of Python's own has changed. */
  restoreFiles(): boolean {
    const { FS } = this.#pyodide;
    try {
      FS.chdir('/');
      for (const stream of FS.streams) if (stream) FS.close(stream);
      FS.open('/dev/stdin', 'r');
      FS.open('/dev/stdout', 'w');
      FS.open('/dev/stderr', 'w');
      const now = new Map(listFiles(FS));
      for (const path of [...now.keys()].reverse().filter((it) => !this.#files.has(it))) {
        if (FS.isDir(FS.lstat(path).mode)) FS.rmdir(path);
        else FS.unlink(path);
      }
      return [...this.#files].every(([path, state]) => now.get(path) === state);
    } catch {
      return false;
    }
  }
}

/** Each path with a summary of its state. A folder comes before what it holds. */
function* listFiles(FS: FileSystem, folder = ''): Generator<[string, string]> {
  for (const name of FS.readdir(folder || '/')) {
    const path = `${folder}/${name}`;
    if (name === '.' || name === '..' || path === '/proc/self/fd') continue;
    const { mode, size, mtime } = FS.lstat(path);
    const isFolder = FS.isDir(mode);
    yield [path, isFolder || folder === '/dev' ? `${mode}` : `${mode} ${size} ${mtime.getTime()}`];
    if (isFolder) yield* listFiles(FS, path);
  }
}
