// Stands in for `node:test`, and reports each test as events. A subtest's result is part of its test's.
import { callAndWait, Group, type Hook, HOOKS, type Subtests } from './group.ts';
import type { Host } from './host.ts';

interface Definition {
  name: string;
  /** A `todo` test counts as skipped, since its failure would fail nothing. */
  isSkipped: boolean;
  timeout?: number;
  plan?: number;
  body: Hook;
}

type Declare = (...args: unknown[]) => Promise<void>;

/** Each of a name, options and a function may be left out. */
function definitionOf(args: unknown[]): Definition {
  const body = (args.find((it) => typeof it === 'function') ?? (() => undefined)) as Hook;
  const { skip, todo, timeout, plan } = (args.find((it) => typeof it === 'object') ?? {}) as Record<string, number>;
  const name = typeof args[0] === 'string' ? args[0] : body.name || '<anonymous>';
  return { name, isSkipped: Boolean(skip || todo), timeout, plan, body };
}

const titleOf = (path: string[]): string => path.join(' › ');
const ignore = async (): Promise<void> => undefined;
const withVariants = (declare: Declare): Declare =>
  Object.assign(declare, { only: declare, skip: ignore, todo: ignore });

function hookAdders(group: () => Group): object {
  return Object.fromEntries(HOOKS.map((kind) => [kind, (hook: Hook) => void group().hooks[kind].push(hook)]));
}

export class Suite {
  /** What `node:test` exports. */
  readonly module: object;
  readonly #host: Host;
  readonly #describe: (thrown: unknown) => string;
  readonly #root = new Group([]);
  /** The tests that are running, outermost first. */
  readonly #running: { group: Group; fail(thrown: unknown): void }[] = [];
  /** The `describe` whose function is being called. */
  #collecting: Group | undefined;
  /** Taken before any test can mock them. */
  readonly #timers = { start: setTimeout, stop: clearTimeout };

  constructor(host: Host, describe: (thrown: unknown) => string) {
    this.#host = host;
    this.#describe = describe;
    const current = (): Group => this.#collecting ?? this.#running.at(-1)?.group ?? this.#root;
    const test = withVariants((...args) => this.#addTest(current(), definitionOf(args)));
    const suite = withVariants((...args) => this.#addSuite(current(), definitionOf(args)));
    this.module = Object.assign(
      test,
      { test, it: test, suite, describe: suite, mock: host.createMocks() },
      hookAdders(current),
    );
  }

  /** Tests then run as they are declared, so that a file can await one. */
  open(): void {
    this.#root.open();
  }

  finish(): Promise<void> {
    return this.#close(this.#root);
  }

  /** For an error that nothing has caught. Returns `false` if no test is running. */
  failRunning(thrown: unknown): boolean {
    this.#running.at(-1)?.fail(thrown);
    return this.#running.length > 0;
  }

  #addSuite(parent: Group, { name, isSkipped, body }: Definition): Promise<void> {
    if (isSkipped) return ignore();
    const [group, outer] = [new Group([...parent.path, name], parent), this.#collecting];
    this.#collecting = group;
    const collected = this.#attempt(() => callAndWait(body, { name }));
    this.#collecting = outer;
    return parent.add(async () => {
      this.#reportFailures(group, await collected);
      group.open();
      await this.#close(group);
    });
  }

  async #close(group: Group): Promise<void> {
    await group.waitForChildren();
    for (const hook of group.hooks.after) this.#reportFailures(group, await this.#attempt(() => callAndWait(hook, {})));
  }

  /** For a failure that is no test's. */
  #reportFailures({ path, subtests }: Group, failures: string[]): void {
    if (failures.length === 0) return;
    if (subtests) return void subtests.failures.push(...failures);
    this.#host.send({ type: 'begin', name: titleOf(path) || 'after' });
    this.#host.send({ type: 'result', passed: false, message: failures.join('\n\n') });
  }

  #addTest(parent: Group, definition: Definition): Promise<void> {
    const { subtests } = parent;
    if (definition.isSkipped && subtests) subtests.skipped += 1;
    if (definition.isSkipped) return ignore();
    const name = titleOf([...parent.path, definition.name]);
    if (!subtests) this.#host.send({ type: 'plan', names: [name] });
    return parent.add(async () => {
      if (!subtests) this.#host.send({ type: 'begin', name });
      const { failures, wasSkipped } = await this.#runTest(parent, definition);
      const [passed, message] = [failures.length === 0, failures.join('\n\n')];
      if (!subtests) this.#host.send({ type: 'result', passed, message, wasSkipped });
      else if (!passed) subtests.failures.push(`${name}: ${message}`);
      else subtests[wasSkipped ? 'skipped' : 'passed'] += 1;
    });
  }

  async #runTest(
    parent: Group,
    { name, body, timeout, plan }: Definition,
  ): Promise<{ failures: string[]; wasSkipped: boolean }> {
    const subtests: Subtests = { failures: [], passed: 0, skipped: 0 };
    const group = new Group([], parent, subtests);
    const abort = new AbortController();
    const state = { isSkipped: false, isTodo: false, planned: plan, counted: 0 };
    const counting =
      (call: (...args: unknown[]) => unknown) =>
      (...args: unknown[]): unknown => ((state.counted += 1), call(...args));
    const assertions = Object.entries(this.#host.require('node:assert') as Record<string, () => unknown>);
    const context = {
      ...{ name, signal: abort.signal, mock: this.#host.createMocks(), ...hookAdders(() => group) },
      assert: Object.fromEntries(assertions.map(([key, assertion]) => [key, counting(assertion)])),
      test: counting((...args) => this.#addTest(group, definitionOf(args))),
      plan: (count: number) => void (state.planned = count),
      skip: () => void (state.isSkipped = true),
      todo: () => void (state.isTodo = true),
      diagnostic: (text: string) => console.log(text),
    };

    const { promise: interrupted, reject: fail } = Promise.withResolvers<never>();
    const { start, stop } = this.#timers;
    const timer =
      timeout && timeout < Infinity
        ? start(() => fail(new Error(`test timed out after ${timeout}ms`)), timeout)
        : undefined;
    const run = async (): Promise<void> => {
      await parent.prepare(context);
      for (const hook of parent.inherited('beforeEach')) await callAndWait(hook, context);
      await callAndWait(body, context);
      await group.waitForChildren();
      if ((state.planned ?? state.counted) !== state.counted)
        throw new Error(`plan expected ${state.planned} assertions but received ${state.counted}`);
    };
    group.open();
    const depth = this.#running.push({ group, fail }) - 1;
    const failures = await this.#attempt(() => Promise.race([run(), interrupted]));
    this.#running.length = Math.min(depth, this.#running.length);
    stop(timer);
    for (const hook of [...parent.inherited('afterEach'), ...group.hooks.after])
      failures.push(...(await this.#attempt(() => callAndWait(hook, context))));
    context.mock.reset();
    abort.abort();

    failures.unshift(...subtests.failures);
    if (state.isTodo) return { failures: [], wasSkipped: true };
    const ranNothing = state.isSkipped || (subtests.skipped > 0 && subtests.passed === 0);
    return { failures, wasSkipped: ranNothing && failures.length === 0 };
  }

  /** Gives no failure, or one. */
  async #attempt(work: () => Promise<void>): Promise<string[]> {
    try {
      await work();
      return [];
    } catch (thrown) {
      return [this.#describe(thrown)];
    }
  }
}
