// Tells, in real Node, whether the code that is running was started by an exercise's given code.
import { AsyncLocalStorage } from 'node:async_hooks';
import { promiseHooks } from 'node:v8';

export const isGiven = new AsyncLocalStorage<boolean>();

/** A callback of the given code becomes the learner's if the learner's code settles the promise that it waits for. */
export function followPromises(): void {
  const awaited = new WeakMap<object, object | undefined>();
  const settledByLearner = new WeakSet<object>();
  promiseHooks.createHook({
    init: (promise, parent) => void awaited.set(promise, parent),
    settled: (promise) => void (isGiven.getStore() === false && settledByLearner.add(promise)),
    before(promise) {
      if (settledByLearner.has(awaited.get(promise) ?? promise)) isGiven.enterWith(false);
    },
  });
}
