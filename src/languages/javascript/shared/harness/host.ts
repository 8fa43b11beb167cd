import type { RunEvent } from '../../../script/shared/events.ts';

/** What a host tells the harness while the code runs. */
export interface Watcher {
  print(text: string, isStderr: boolean): void;
  uncaught(thrown: unknown): void;
  exit(status: number): void;
  isInOwnCode(): boolean;
}

export interface Mocks {
  reset(): void;
}

/** Where a request runs: in Node itself, or in a worker that imitates it. */
export interface Host {
  send(event: RunEvent): void;
  watch(watcher: Watcher): void;
  require(specifier: string): unknown;
  import(specifier: string, options?: ImportCallOptions): Promise<object>;
  /** The value of `import.meta`. */
  meta: { dirname: string; filename: string; url: string };
  inspect(value: unknown): string;
  createMocks(): Mocks;
  /** Calls `main` as Node calls a script. If it begins with given code, that lasts until `startOwnCode`. */
  start(main: () => void, hasGivenCode: boolean): void;
  startOwnCode(): void | Promise<void>;
  /** Whether what is running now was started by the given code. */
  isInGivenCode(): boolean;
  /** Resolves when nothing is left that could run more code. */
  idle(isFinished: () => boolean): Promise<void>;
  /** Ends the program with the status that it has chosen, or with 0. */
  exit(): void;
}
