/** Code for a runner. A language adds fields for its own settings. */
export interface RunRequest {
  /** What is in the editor. Messages point at its lines, counted from 1. */
  code: string;
  /** Given code that the learner's can use but not change. */
  prelude?: string;
  /** Tests to run against it. Without them, `code` is run as a program. */
  tests?: string;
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

export interface Runner<Request extends RunRequest = RunRequest> {
  run(request: Request): Promise<RunResult>;
}

/** What a page tells the editor about a code exercise or an editable listing. */
export interface EditorSetup {
  language: string;
  /** Its `code` is what the editor starts with. */
  request: RunRequest;
  /** The interpreter agreed with the real toolchain on this code, so it is offered. */
  interpreter: boolean;
  /** The language's online service can run it. */
  remote: boolean;
}
