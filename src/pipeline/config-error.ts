// Finds which of the author's files kept an Astro configuration from loading.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { UsageError } from '../book/problem.ts';

export class ConfigError extends UsageError {
  static readonly hint = 'Install what it imports, or mend it. A book needs it only for plugins and components.';
  /** The message without the hint. */
  readonly reason: string;
  readonly isMissingPackage: boolean;

  constructor(reason: string, isMissingPackage: boolean) {
    super(`${reason}\n${ConfigError.hint}`);
    this.reason = reason;
    this.isMissingPackage = isMissingPackage;
  }
}

interface Fault {
  file: string;
  line: number;
  column: number;
  message: string;
}

/** `files` are the configuration, and then the author's files that it imports. */
export async function explainLoadFailure(cause: unknown, files: string[]): Promise<ConfigError> {
  const [config = ''] = files;
  const name = (file: string): string => relative(dirname(config), file).replaceAll('\\', '/');
  const error: NodeJS.ErrnoException = cause instanceof Error ? cause : new Error(String(cause));
  const fault = (await findSyntaxError(files)) ?? findInStack(error, files);
  const said = fault ? `${name(fault.file)}:${fault.line}:${fault.column}: ${fault.message}` : error.message;
  return new ConfigError(`${name(config)} cannot be loaded: ${said}`, !fault && error.code === 'ERR_MODULE_NOT_FOUND');
}

/** Node's error for an ES module names neither the file nor the line, so the files are parsed again. */
async function findSyntaxError(files: string[]): Promise<Fault | undefined> {
  const { parseSync } = await import('vite');
  for (const file of files.filter((it) => /\.[cm]?[jt]s$/.test(it) && existsSync(it))) {
    const text = readFileSync(file, 'utf8');
    const [first] = parseSync(file, text).errors;
    if (!first) continue;
    const lines = text.slice(0, first.labels[0]?.start ?? 0).split('\n');
    return { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1, message: first.message };
  }
  return undefined;
}

function findInStack({ stack = '', message }: Error, files: string[]): Fault | undefined {
  for (const frame of stack.split('\n').filter((it) => /^\s+at /.test(it))) {
    const file = files.find((it) => frame.includes(it) || frame.includes(pathToFileURL(it).href));
    const [, line, column] = /:(\d+):(\d+)\)?$/.exec(frame) ?? [];
    if (file && line) return { file, line: Number(line), column: Number(column), message };
  }
  return undefined;
}
