import type { Problem } from '../book/problem.ts';
import type { TranslateRun } from '../shared/strings/editor.ts';

export interface CompilerWarning {
  /** The lint's name. */
  code: string;
  /** The lines of the program that it is about. */
  lines: number[];
  text: string;
  /** How to silence it. A language's `present` adds this; it is never recorded. */
  hint?: string;
}

export const LIMITS = [
  'seconds',
  'outputKilobytes',
  'memoryMegabytes',
  'compileSeconds',
  'compileMemoryMegabytes',
  'children',
] as const;

/**
 * The book.yaml limit that was exceeded and its value at the time, or `children` if a child process was left running.
 */
export interface LimitExceeded {
  limit: (typeof LIMITS)[number];
  value: number;
}

/** What the lock records: a verdict whose line numbers are still those of the whole program. */
export interface Result extends Verdict {
  warnings: CompilerWarning[];
  /** How a program that failed ended, such as `status 3`. */
  exit?: string;
  limitExceeded?: LimitExceeded;
  /** The hash of each file that the tools turned out to read, by its path from the book. It holds while they match. */
  reads?: Record<string, string>;
  /** For a reader's code: what its harness reported, in the language's own form. It is never recorded. */
  report?: unknown;
}

export function resultOf(compiler: string, outcome: Result['outcome'], rest: Partial<Result> = {}): Result {
  return { outcome, compiler, errorCodes: [], stdout: '', stderr: '', diagnostics: '', warnings: [], ...rest };
}

export function verdictOf(result: Result): Verdict {
  const { outcome, errorCodes, stdout, stderr, diagnostics, compiler, order, tests, packages, dependsOn } = result;
  const { image, views } = result;
  return {
    outcome,
    errorCodes,
    stdout,
    stderr,
    diagnostics,
    compiler,
    order,
    tests,
    packages,
    dependsOn,
    image,
    views,
  };
}

/** A failure of the tools, not of the program, such as a missing compiler or a crashed linker. It is never recorded. */
export class ToolchainError extends Error {
  readonly problem: Omit<Problem, 'severity' | 'at'> & Partial<Pick<Problem, 'at'>>;

  constructor(problem: ToolchainError['problem']) {
    super(problem.message);
    this.problem = problem;
  }
}

export function missingTool(tool: string, hint: string, detail?: string): ToolchainError {
  const message = `This listing has to be proved, and that needs \`${tool}\`, which is not available.`;
  return new ToolchainError({ rule: 'missing-tool', message, hint, detail });
}

/** Returns a caught `ToolchainError` as a value. Any other error is a bug, and is rethrown. */
export function asToolchainError(thrown: unknown): ToolchainError {
  if (thrown instanceof ToolchainError) return thrown;
  throw thrown;
}

/** What really happened to a program, in the form that readers see: no machine paths, and lines numbered as shown. */
export interface Verdict {
  /**
   * `compiled` was not run; `rejected` did not compile; `failed` exited with a non-zero status, without a panic;
   * `stopped` exceeded a limit.
   */
  outcome: 'ran' | 'compiled' | 'rejected' | 'panicked' | 'failed' | 'stopped';
  errorCodes: string[];
  stdout: string;
  /** What the program wrote to standard error, a panic's message included. */
  stderr: string;
  /** The compiler's errors, as it prints them. */
  diagnostics: string;
  /** Such as `Python 3.13.1`. */
  compiler: string;
  /**
   * Where both streams have text: the lengths of the pieces in the order they were written, from `stdout` and `stderr`
   * by turns. The first may be 0. It is absent if the order is not known.
   */
  order?: number[];
  /**
   * What became of the tests in the listing. They are `compiled` if none was run, and `unfinished` if the program ended
   * before the harness had counted them. They are `unchecked` in a record from before tests were run.
   */
  tests?: 'passed' | 'compiled' | 'failed' | 'unfinished' | 'unchecked';
  /** The picture that the fence names, in base64, if the program wrote it. */
  image?: string;
  /** What the compiler made of the program, in the language's own form. It may differ from one target to another. */
  views?: { target: string };
  /** The downloaded packages that the program names, such as `rand 0.9.2`. */
  packages?: string[];
  /**
   * Only for a listing with `repeats`: it gave another result when it was run again (`chance`), or when it was given
   * some standard input where the book gives none (`input`).
   */
  dependsOn?: 'chance' | 'input';
  /** It is from a lock of version 1, which did not hash every file of the book that this program uses. */
  mayBeStale?: boolean;
}

/** Tells a reader why their code was stopped. */
export function describeLimit({ limit, value }: LimitExceeded, translate: TranslateRun): string {
  if (limit === 'seconds' || limit === 'compileSeconds') return translate('runTimeLimit', { seconds: value });
  if (limit === 'outputKilobytes') return translate('runOutputLimit', { kilobytes: value });
  return translate(limit === 'children' ? 'runLeftChild' : 'runKilled');
}
