import type { Problem } from '../book/problem.ts';
import type { Verdict } from './proof.ts';

export interface CompilerWarning {
  /** The lint's name. */
  code: string;
  /** The lines of the program that it is about. */
  lines: number[];
  text: string;
}

export const LIMITS = [
  'seconds',
  'outputKilobytes',
  'memoryMegabytes',
  'compileSeconds',
  'compileMemoryMegabytes',
  'children',
] as const;

/** A limit of book.yaml with the value that it had, or `children` for a process left running. */
export interface LimitExceeded {
  limit: (typeof LIMITS)[number];
  value: number;
}

/** What the lock records: a verdict whose line numbers are still those of the whole program. */
export interface Result extends Verdict {
  warnings: CompilerWarning[];
  /** How a program that failed ended, such as `status 3`. */
  exit?: string;
  breach?: LimitExceeded;
}

export function resultOf(compiler: string, outcome: Result['outcome'], rest: Partial<Result> = {}): Result {
  return { outcome, compiler, errorCodes: [], stdout: '', stderr: '', diagnostics: '', warnings: [], ...rest };
}

/** Trouble that says nothing about the program, such as a missing tool or a crashed linker. It is never recorded. */
export class Fault extends Error {
  readonly problem: Omit<Problem, 'severity' | 'at'> & Partial<Pick<Problem, 'at'>>;

  constructor(problem: Fault['problem']) {
    super(problem.message);
    this.problem = problem;
  }
}

export function missingTool(tool: string, hint: string, detail?: string): Fault {
  const message = `This listing has to be proved, and that needs \`${tool}\`, which is not available.`;
  return new Fault({ rule: 'missing-tool', message, hint, detail });
}

/** Turns a thrown fault into a value. Anything else is a bug, and is thrown on. */
export function asFault(thrown: unknown): Fault {
  if (thrown instanceof Fault) return thrown;
  throw thrown;
}
