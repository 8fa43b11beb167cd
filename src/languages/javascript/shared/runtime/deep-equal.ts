// Node's two deep comparisons. The libraries that run in a browser each differ from them, in prototypes or loose values.

// An answer could replace these.
const { is, getPrototypeOf, prototype } = Object;
const { ownKeys } = Reflect;
const { toString, propertyIsEnumerable } = prototype;

type Same = (left: unknown, right: unknown) => boolean;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
const BOXES = [Number, String, Boolean, BigInt, Symbol, Date];
const OPAQUE = [WeakMap, WeakSet, Promise];

export function isDeepEqual(actual: unknown, expected: unknown, isStrict: boolean): boolean {
  const open: [object, object][] = [];
  const keysOf = (value: object): PropertyKey[] =>
    ownKeys(value).filter((key) => propertyIsEnumerable.call(value, key) && (isStrict || typeof key === 'string'));

  const same: Same = (left, right) => {
    if (is(left, right)) return true;
    if (!isObject(left) || !isObject(right)) return !isStrict && !isObject(left) && !isObject(right) && left == right;
    if (isStrict && getPrototypeOf(left) !== getPrototypeOf(right)) return false;
    if (toString.call(left) !== toString.call(right)) return false;
    // A cycle is equal unless something else on it differs.
    if (open.some(([first, second]) => first === left && second === right)) return true;
    open.push([left, right]);
    const keys = keysOf(left);
    let isEqual = keys.length === keysOf(right).length && sameContent(left, right, same);
    for (const key of keys)
      isEqual &&= propertyIsEnumerable.call(right, key) && same(Reflect.get(left, key), Reflect.get(right, key));
    open.pop();
    return isEqual;
  };
  return same(actual, expected);
}

/** Compares what is not in enumerable properties. Both values have the same tag. */
function sameContent(left: object, right: object, same: Same): boolean {
  const sameIn = (...keys: string[]): boolean =>
    keys.every((key) => same(Reflect.get(left, key), Reflect.get(right, key)));
  if (Array.isArray(left)) return sameIn('length');
  if (left instanceof Error) return sameIn('name', 'message', 'cause', 'errors');
  if (left instanceof RegExp) return sameIn('source', 'flags', 'lastIndex');
  if (left instanceof URL) return sameIn('href');
  if (left instanceof ArrayBuffer) return same(new Uint8Array(left), new Uint8Array(right as ArrayBuffer));
  if (left instanceof DataView) return sameIn('buffer', 'byteOffset', 'byteLength');
  if (left instanceof Set || left instanceof Map) return sameMembers(left, right as typeof left, same);
  if (BOXES.some((box) => left instanceof box)) return is(left.valueOf(), right.valueOf());
  return !OPAQUE.some((type) => left instanceof type);
}

function sameMembers(left: Set<unknown> | Map<unknown, unknown>, right: typeof left, same: Same): boolean {
  if (left.size !== right.size) return false;
  const unmatched = new Map(right.entries());
  // Identical keys go first, which keeps a large collection quick.
  const others = [...left.entries()].filter(
    ([key, value]) => !(unmatched.has(key) && same(value, unmatched.get(key)) && unmatched.delete(key)),
  );
  return others.every((entry) => {
    const match = [...unmatched].find((other) => same(entry, other));
    return match !== undefined && unmatched.delete(match[0]);
  });
}
