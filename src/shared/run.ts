/** Code for a runner. A language adds fields for its own settings. */
export interface RunRequest {
  /** What is in the editor. Messages point at its lines, counted from 1. */
  code: string;
  /** Fixed code that the learner's code can use, but that the learner cannot edit. */
  prelude?: string;
  /** Tests to run against it. Without them, `code` is run as a program. */
  tests?: string;
}

export interface TestResult {
  name: string;
  passed: boolean;
  /** Why it failed, such as the panic's message. */
  message: string;
  /** The run ended before this test began, so it has neither passed nor failed. */
  wasNotRun?: boolean;
  /** A limit ended the run during this test. */
  wasStopped?: boolean;
  /** What it printed. The run's own `stdout` and `stderr` hold this too. */
  stdout?: string;
  stderr?: string;
}

export interface RunResult {
  /**
   * `ran` means that the code compiled and exited successfully and, if there are tests, that every one ran and passed.
   */
  outcome: 'ran' | 'rejected' | 'panicked' | 'failed' | 'stopped';
  diagnostics: string;
  stdout: string;
  stderr: string;
  /** As in a `Verdict`. Absent if the runner does not know in what order the streams were written. */
  order?: number[];
  /** Every test of the request, in order; empty if it did not compile. */
  tests: TestResult[];
  /** What was printed while no test was running. Absent if all that is printed beside tests is some test's. */
  outsideTests?: { stdout: string; stderr: string };
  /** Set when the runner may be to blame for a failure, and a current compiler should be asked. */
  doubt?: { text: string; isStrong: boolean };
}

/** The runner itself failed (no network, a refusal, a time-out). The message is for the reader. */
export class RunnerError extends Error {}

export interface Runner<Request extends RunRequest = RunRequest> {
  /** Rejects with the signal's reason when it is aborted. */
  run(request: Request, signal?: AbortSignal): Promise<RunResult>;
}

export interface WorkerHandle {
  post(message: unknown): void;
  stop(): void;
}

/** The editor's configuration for a code exercise or an editable listing. */
export interface EditorSetup {
  language: string;
  /** Its `code` is what the editor starts with. */
  request: RunRequest;
  /** Whether to offer the interpreter. True only if it gave the same result as the real toolchain for this code. */
  interpreter: boolean;
  /** The language's online service can run it. */
  remote: boolean;
  /** For a listing: names the reader's saved edit. It changes when the listing does. */
  id?: string;
}
