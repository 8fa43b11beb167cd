import type { RUNNER_STRINGS } from '../strings.ts';

/** Gives an interface string in the book's language. */
export type Say = (key: keyof typeof RUNNER_STRINGS, values?: Record<string, string | number>) => string;

/** What became of one source file, in the terms of that file, which is called `main.rs`. */
export interface Execution {
  /** `deadlocked` means that every thread was waiting for another. */
  end: 'ran' | 'rejected' | 'panicked' | 'failed' | 'stopped' | 'deadlocked';
  /** Why it ended badly, where its own output does not say. */
  reason?: string;
  diagnostics: string;
  stdout: string;
  stderr: string;
}

export interface Executor {
  execute(source: string, edition: string): Promise<Execution>;
  /** Whether to run the program again for the tests that come after one that ended it. */
  resumes: boolean;
}
