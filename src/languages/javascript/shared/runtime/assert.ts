// `node:assert` for a browser.
import { diffArrays } from 'diff';
import { isDeepEqual } from './deep-equal.ts';
import { inspect } from './inspect.ts';

const { is } = Object;

type Message = string | Error | undefined;
type Comparison = (actual: unknown, expected: unknown, message?: Message) => void;
interface Details {
  message?: string;
  actual?: unknown;
  expected?: unknown;
  operator?: string;
  generatedMessage?: boolean;
}

class AssertionError extends Error {
  constructor({ message, actual, expected, operator, generatedMessage = false }: Details) {
    super(message);
    Object.defineProperty(this, 'name', { value: 'AssertionError', configurable: true, writable: true });
    Object.assign(this, { generatedMessage, code: 'ERR_ASSERTION', actual, expected, operator });
  }
}
// Minifying renames the class.
Object.defineProperty(AssertionError, 'name', { value: 'AssertionError' });

function failWith(message: Message, generated: string, details: Details): never {
  if (message instanceof Error) throw message;
  throw new AssertionError({ ...details, message: message ?? generated, generatedMessage: message === undefined });
}

const show = (value: unknown): string =>
  inspect(value, { compact: false, sorted: true, depth: 1000, maxArrayLength: 1000, breakLength: Infinity });

/** Beyond this many changed lines, finding the shortest difference takes too long. */
const MAX_CHANGES = 500;

function difference(actual: unknown, expected: unknown): string {
  const [left, right] = [show(actual), show(expected)];
  if (left === right) return `\n${left}\n\nThe two values look the same, but are not the same object.`;
  if (left.length + right.length <= 16 && !(left + right).includes('\n')) return `\n${left} !== ${right}`;
  const [before, after] = [left.split('\n'), right.split('\n')];
  const lines = diffArrays(before, after, { maxEditLength: MAX_CHANGES })?.flatMap(({ added, removed, value }) =>
    value.map((line) => `${removed ? '+' : added ? '-' : ' '} ${line}`),
  ) ?? [...before.map((line) => `+ ${line}`), ...after.map((line) => `- ${line}`)];
  return `+ actual - expected\n\n${lines.join('\n')}`;
}

function comparison(
  operator: string,
  holds: (actual: unknown, expected: unknown) => boolean,
  explain: (actual: unknown, expected: unknown) => string,
): Comparison {
  return (actual, expected, message) => {
    if (!holds(actual, expected)) failWith(message, explain(actual, expected), { actual, expected, operator });
  };
}

const isLooselyEqual = (left: unknown, right: unknown): boolean => left == right || is(left, right);
const isMatch = (text: unknown, pattern: unknown): boolean => (pattern as RegExp).exec(text as string) !== null;
const differs = (how: string) => (actual: unknown, expected: unknown) =>
  `Expected values to be ${how}:\n${difference(actual, expected)}`;
const isAlike = (how: string) => (_: unknown, expected: unknown) => `Expected "actual" ${how} to:\n\n${show(expected)}`;
const mismatch = (how: string) => (text: unknown, pattern: unknown) =>
  `The input ${how} the regular expression ${String(pattern)}. Input:\n\n${show(text)}`;

/** `expected` is a class, a pattern, a function that approves, or an object of properties. */
function fits(thrown: unknown, expected: unknown): boolean {
  if (expected instanceof RegExp) return isMatch(String(thrown), expected);
  if (typeof expected === 'function') {
    if (expected.prototype !== undefined && thrown instanceof expected) return true;
    return expected !== Error && !(expected.prototype instanceof Error) && expected.call({}, thrown) === true;
  }
  if (typeof thrown !== 'object' || thrown === null) return false;
  return [...Object.keys(expected as object), ...(expected instanceof Error ? ['name', 'message'] : [])].every(
    (key) => {
      const [has, wanted]: unknown[] = [Reflect.get(thrown, key), Reflect.get(expected as object, key)];
      if (typeof has === 'string' && wanted instanceof RegExp) return isMatch(has, wanted);
      return key in thrown && isDeepEqual(has, wanted, true);
    },
  );
}

/** Holds what was thrown, if anything was. */
type Caught = [] | [unknown];

function catchThrow(block: () => unknown): Caught {
  if (typeof block !== 'function') throw new TypeError('The "fn" argument must be of type function.');
  try {
    block();
    return [];
  } catch (thrown) {
    return [thrown];
  }
}

async function catchRejection(block: unknown): Promise<Caught> {
  const promise = (typeof block === 'function' ? block() : block) as Promise<unknown> | undefined;
  if (typeof promise?.then !== 'function') throw new TypeError(`Expected a promise, but got ${show(promise)}.`);
  try {
    await promise;
    return [];
  } catch (thrown) {
    return [thrown];
  }
}

type Expectation = [expected?: unknown, message?: Message];
const shifted = ([expected, message]: Expectation): Expectation =>
  typeof expected === 'string' ? [undefined, expected] : [expected, message];

function expectCaught(caught: Caught, noun: string, rest: Expectation): void {
  const [[actual], [expected, message]] = [caught, shifted(rest)];
  const details = { actual, expected, operator: noun === 'exception' ? 'throws' : 'rejects' };
  const name = (expected as Partial<Error> | undefined)?.name;
  if (caught.length === 0)
    failWith(
      undefined,
      `Missing expected ${noun}${name ? ` (${name})` : ''}${message ? `: ${message}` : '.'}`,
      details,
    );
  if (expected === undefined || fits(actual, expected)) return;
  const shown = (value: unknown): string => (value instanceof Error ? String(value) : inspect(value));
  failWith(
    message,
    `The ${noun} is not the expected one.\n\n  actual: ${shown(actual)}\nexpected: ${shown(expected)}`,
    details,
  );
}

function expectNone(caught: Caught, noun: string, rest: Expectation): void {
  const [[actual], [expected, message]] = [caught, shifted(rest)];
  if (caught.length === 0) return;
  if (expected !== undefined && !fits(actual, expected)) throw actual;
  const text = `Got unwanted ${noun}${message ? `: ${message}` : '.'}\nActual message: "${(actual as Error | undefined)?.message}"`;
  failWith(undefined, text, { actual, expected });
}

function ok(value: unknown, message?: Message): void {
  if (!value) failWith(message, `${show(value)} == true`, { actual: value, expected: true, operator: '==' });
}

const COMMON = {
  AssertionError,
  ok,
  fail: (message?: Message) => failWith(message, 'Failed', { operator: 'fail' }),
  strictEqual: comparison('strictEqual', is, differs('strictly equal')),
  notStrictEqual: comparison('notStrictEqual', (a, b) => !is(a, b), isAlike('to be strictly unequal')),
  deepStrictEqual: comparison('deepStrictEqual', (a, b) => isDeepEqual(a, b, true), differs('strictly deep-equal')),
  notDeepStrictEqual: comparison(
    'notDeepStrictEqual',
    (a, b) => !isDeepEqual(a, b, true),
    isAlike('not to be strictly deep-equal'),
  ),
  match: comparison('match', (a, b) => typeof a === 'string' && isMatch(a, b), mismatch('did not match')),
  doesNotMatch: comparison(
    'doesNotMatch',
    (a, b) => typeof a === 'string' && !isMatch(a, b),
    mismatch('was expected to not match'),
  ),
  throws: (block: () => unknown, ...rest: Expectation) => expectCaught(catchThrow(block), 'exception', rest),
  doesNotThrow: (block: () => unknown, ...rest: Expectation) => expectNone(catchThrow(block), 'exception', rest),
  rejects: async (block: unknown, ...rest: Expectation) => expectCaught(await catchRejection(block), 'rejection', rest),
  doesNotReject: async (block: unknown, ...rest: Expectation) =>
    expectNone(await catchRejection(block), 'rejection', rest),
  ifError: (actual: unknown) =>
    void (actual == null || failWith(undefined, `ifError got unwanted exception: ${String(actual)}`, { actual })),
};

export const strict = Object.assign((value: unknown, message?: Message) => ok(value, message), COMMON, {
  equal: COMMON.strictEqual,
  notEqual: COMMON.notStrictEqual,
  deepEqual: COMMON.deepStrictEqual,
  notDeepEqual: COMMON.notDeepStrictEqual,
});
Object.assign(strict, { strict });

export const assert = Object.assign((value: unknown, message?: Message) => ok(value, message), COMMON, {
  strict,
  equal: comparison('==', isLooselyEqual, (a, b) => `${show(a)} == ${show(b)}`),
  notEqual: comparison(
    '!=',
    (a, b) => !isLooselyEqual(a, b),
    (a, b) => `${show(a)} != ${show(b)}`,
  ),
  deepEqual: comparison('deepEqual', (a, b) => isDeepEqual(a, b, false), differs('loosely deep-equal')),
  notDeepEqual: comparison(
    'notDeepEqual',
    (a, b) => !isDeepEqual(a, b, false),
    isAlike('not to be loosely deep-equal'),
  ),
});
