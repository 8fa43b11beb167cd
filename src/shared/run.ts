export interface RunRequest {
  /** What is in the editor. Messages point at its lines, counted from 1. */
  code: string;
  /** Given code that the learner's can use but not change. */
  prelude?: string;
  /** `#[test]` functions to run against it. Without them, `code` is a program and its `main` is run. */
  tests?: string;
  edition: string;
}

export interface TestResult {
  name: string;
  passed: boolean;
  /** Why it failed, such as the panic's message. */
  message: string;
}

export interface RunResult {
  /** `ran` means that it compiled and ended well: with tests, that each of them truly ran and passed. */
  outcome: 'ran' | 'rejected' | 'panicked' | 'failed' | 'stopped';
  diagnostics: string;
  stdout: string;
  stderr: string;
  /** Every test of the request, in order; empty if it did not compile. */
  tests: TestResult[];
}

/** The runner itself failed (no network, a refusal, a time-out). The message is for the reader. */
export class RunnerError extends Error {}

export interface Runner {
  run(request: RunRequest): Promise<RunResult>;
}

export interface Interpreter extends Runner {
  /** Whether the toolchain is on this device already, so that `load` downloads nothing. */
  isStored(): Promise<boolean>;
  /** Fetches the toolchain if need be, and starts it. `run` needs this first. */
  load(onProgress?: (bytes: number, total: number) => void): Promise<void>;
}
