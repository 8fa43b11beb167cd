// The part of Pyodide that we use. Some of it is not public, which is why its version is pinned.

export interface FileSystem {
  streams: ({ fd: number } | null)[];
  chdir(path: string): void;
  close(stream: { fd: number }): void;
  isDir(mode: number): boolean;
  lstat(path: string): { mode: number; size: number; mtime: Date };
  mkdirTree(path: string): void;
  open(path: string, flags: string): unknown;
  readdir(path: string): string[];
  rmdir(path: string): void;
  unlink(path: string): void;
  writeFile(path: string, data: string | Uint8Array): void;
}

export interface Pyodide {
  FS: FileSystem;
  setStdin(options: { read(buffer: Uint8Array): number }): void;
  setStdout(options: { write(buffer: Uint8Array): number }): void;
  setStderr(options: { write(buffer: Uint8Array): number }): void;
  _module: {
    memory: WebAssembly.Memory;
    stringToNewUTF8(text: string): number;
    _free(pointer: number): void;
    /** Returns 0, or prints the exception. */
    _PyRun_SimpleString(pointer: number): number;
  };
}

export type LoadPyodide = (options: object) => Promise<Pyodide>;

/** The files of its package that a browser needs. */
export const PYODIDE_FILES = [
  'pyodide.mjs',
  'pyodide.asm.mjs',
  'pyodide.asm.wasm',
  'pyodide-lock.json',
  'python_stdlib.zip',
] as const;

/** Our own files of the runtime. */
export const WORKER_FILE = 'worker.js';
export const HARNESS_FILE = 'harness.json';

/** The Python package that the harness's files make. */
export const HARNESS_PACKAGE = 'proofbook_harness';
