export type Hook = (context: unknown, done: (error?: unknown) => void) => unknown;
export const HOOKS = ['before', 'after', 'beforeEach', 'afterEach'] as const;

/** What a running test has learnt of its subtests. */
export interface Subtests {
  failures: string[];
  passed: number;
  skipped: number;
}

/** A function with a second parameter says by calling it that it has finished. */
export async function callAndWait(body: Hook, context: unknown): Promise<void> {
  const { promise, resolve, reject } = Promise.withResolvers<undefined>();
  await body.call(context, context, (error) => (error ? reject(error) : resolve(undefined)));
  if (body.length > 1) await promise;
}

/** The file, a `describe` or a test: something that has hooks, and runs its children one at a time. */
export class Group {
  readonly hooks: Record<(typeof HOOKS)[number], Hook[]> = { before: [], after: [], beforeEach: [], afterEach: [] };
  readonly path: string[];
  /** Set inside a test. */
  readonly subtests: Subtests | undefined;
  readonly #parent: Group | undefined;
  readonly #opened = Promise.withResolvers<undefined>();
  #last: Promise<unknown> = this.#opened.promise;
  #prepared: Promise<void> | undefined;

  constructor(path: string[], parent?: Group, subtests = parent?.subtests) {
    this.path = path;
    this.#parent = parent;
    this.subtests = subtests;
  }

  /** Lets its children run. */
  open(): void {
    this.#opened.resolve(undefined);
  }

  add(child: () => Promise<void>): Promise<void> {
    const run = async (previous: Promise<unknown>): Promise<void> => {
      await previous;
      await child();
    };
    return (this.#last = run(this.#last));
  }

  async waitForChildren(): Promise<void> {
    for (let awaited; awaited !== this.#last;) await (awaited = this.#last);
  }

  /** Runs the `before` hooks that have not run yet. If one fails, every later child fails too. */
  async prepare(context: unknown): Promise<void> {
    await this.#parent?.prepare(context);
    await this.#prepared;
    for (const hook of this.hooks.before.splice(0)) await (this.#prepared = callAndWait(hook, context));
  }

  /** With those of the groups around it, in the order in which they run. */
  inherited(kind: 'beforeEach' | 'afterEach'): Hook[] {
    const outer = this.#parent?.inherited(kind) ?? [];
    return kind === 'beforeEach' ? [...outer, ...this.hooks[kind]] : [...this.hooks[kind], ...outer];
  }
}
