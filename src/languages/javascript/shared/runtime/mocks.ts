// The function and method mocks of `node:test`, for a browser.
import type { Mocks } from '../harness/host.ts';

type Callable = (...args: unknown[]) => unknown;
type Options = { times?: number };

interface Call {
  arguments: unknown[];
  this: unknown;
  result?: unknown;
  error?: unknown;
}

function mockOf(
  original: Callable,
  rest: (Callable | Options | undefined)[],
  undo?: () => void,
): Callable & { mock: { restore(): void } } {
  let current = rest.find((it) => typeof it === 'function') ?? original;
  const { times = Infinity } = rest.find((it) => typeof it === 'object') ?? {};
  let calls: Call[] = [];
  const once = new Map<number, Callable>();
  const mock = {
    get calls() {
      return [...calls];
    },
    callCount: () => calls.length,
    resetCalls: () => void (calls = []),
    mockImplementation: (next: Callable) => void (current = next),
    mockImplementationOnce: (next: Callable, onCall = calls.length) => void once.set(onCall, next),
    restore: () => (undo ? undo() : void (current = original)),
  };
  function record(self: unknown, args: unknown[], invoke: (target: Callable) => unknown): unknown {
    const call: Call = { arguments: args, this: self, result: undefined, error: undefined };
    const target = once.get(calls.length) ?? current;
    once.delete(calls.length);
    if (calls.length + 1 === times) mock.restore();
    try {
      return (call.result = invoke(target));
    } catch (thrown) {
      throw (call.error = thrown);
    } finally {
      calls.push(call);
    }
  }
  return new Proxy(original, {
    apply: (_, self: unknown, args: unknown[]) => record(self, args, (target) => Reflect.apply(target, self, args)),
    construct: (_, args: unknown[]) => record(undefined, args, (target) => Reflect.construct(target, args)) as object,
    get: (target, key) => (key === 'mock' ? mock : Reflect.get(target, key)),
  }) as Callable & { mock: typeof mock };
}

export function createMocks(): Mocks {
  const made: { restore(): void }[] = [];
  const keep = (mocked: ReturnType<typeof mockOf>): Callable => (made.push(mocked.mock), mocked);
  const restoreAll = (): void => made.toReversed().forEach((mock) => mock.restore());
  const mocks = {
    fn: (...args: (Callable | Options)[]) =>
      typeof args[0] === 'function' ? keep(mockOf(args[0], args.slice(1))) : keep(mockOf(function () {}, args)),
    method(object: Record<PropertyKey, unknown>, name: PropertyKey, ...rest: (Callable | Options)[]) {
      const original = object[name];
      if (typeof original !== 'function') throw new TypeError(`The argument '${String(name)}' must be a method.`);
      return (object[name] = keep(mockOf(original as Callable, rest, () => void (object[name] = original))));
    },
    restoreAll,
    reset() {
      restoreAll();
      made.length = 0;
    },
  };
  return mocks;
}
