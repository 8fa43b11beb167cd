// Enough of `node:fs` to read a listing's input and files, and to write more. They are kept in memory.
import type { ScriptRequest } from '../../../script/shared/events.ts';

export const HOME = '/home/reader';
const STANDARD_INPUT = '/dev/stdin';

/** Stands in for a `Buffer`. */
class Bytes extends Uint8Array {
  override toString(): string {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(this);
  }
}

type Path = string | number | URL;
type Encoding = string | { encoding?: string } | undefined;

const resolve = (path: Path): string =>
  path === 0
    ? STANDARD_INPUT
    : decodeURIComponent(new URL(path instanceof URL ? path : encodeURI(String(path)), `file://${HOME}/`).pathname);
const bytesOf = (data: string | Uint8Array): Bytes =>
  new Bytes(typeof data === 'string' ? new TextEncoder().encode(data) : data);

export interface FileSystem {
  readFileSync(path: Path, encoding?: Encoding): string | Uint8Array;
  writeFileSync(path: Path, data: string | Uint8Array): void;
  existsSync(path: Path): boolean;
  promises: object;
}

export function createFileSystem({ files = {}, stdin = '' }: ScriptRequest): FileSystem {
  const contents = new Map([[STANDARD_INPUT, bytesOf(stdin)]]);
  for (const [name, data] of Object.entries(files))
    contents.set(resolve(name), bytesOf(Uint8Array.from(atob(data), (it) => it.charCodeAt(0))));

  const readFileSync: FileSystem['readFileSync'] = (path, options) => {
    const data = contents.get(resolve(path));
    if (data) return (typeof options === 'object' ? options.encoding : options) ? data.toString() : bytesOf(data);
    const error = new Error(`ENOENT: no such file or directory, open '${path}'`);
    throw Object.assign(error, { errno: -2, code: 'ENOENT', syscall: 'open', path });
  };
  const writeFileSync: FileSystem['writeFileSync'] = (path, data) => void contents.set(resolve(path), bytesOf(data));
  // Real reading ends only after the callbacks of the promises that are ready.
  const later = (): Promise<unknown> => new Promise((resolve) => setTimeout(resolve));
  return {
    readFileSync,
    writeFileSync,
    existsSync: (path) => contents.has(resolve(path)),
    promises: {
      readFile: (path: Path, options?: Encoding) => later().then(() => readFileSync(path, options)),
      writeFile: (path: Path, data: string) => later().then(() => writeFileSync(path, data)),
    },
  };
}
