import type { RUNNER_STRINGS } from '../strings.ts';

/** Gives an interface string in the book's language. */
export type Translate = (key: keyof typeof RUNNER_STRINGS, values?: Record<string, string | number>) => string;

/** The result of compiling and running one source file. Positions refer to that file, which is named `main.rs`. */
export interface Execution {
  /** `deadlocked` means that every thread was waiting for another. */
  end: 'ran' | 'rejected' | 'panicked' | 'failed' | 'stopped' | 'deadlocked';
  /** Why the program failed, if its own output does not show that. */
  reason?: string;
  diagnostics: string;
  stdout: string;
  stderr: string;
  /** As in a `RunResult`. */
  order?: number[];
}

export interface Executor {
  execute(source: string, edition: string): Promise<Execution>;
  /** Whether to run the program again for the remaining tests when one test ends the process. */
  resumes: boolean;
}

/** What a compiled program says on standard error before it aborts. */
export const STACK_OVERFLOW = /^thread .* has overflowed its stack$/m;
