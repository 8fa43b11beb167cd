// Makes the arguments of `assert` and `assert.ok`: a value, and a message that shows where it came from.

export const COMPARISONS: Record<string, (left: never, right: never) => boolean> = {
  '===': (left, right) => left === right,
  '!==': (left, right) => left !== right,
  '==': (left, right) => left == right,
  '!=': (left, right) => left != right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

type Arguments = [value: unknown, message?: unknown];

export interface Explainers {
  compare(source: string, operator: string, left: never, right: never, message?: unknown): Arguments;
  truthy(source: string, value: unknown, message?: unknown): Arguments;
}

export function explainers(inspect: (value: unknown) => string): Explainers {
  function explain(value: unknown, source: string, message: unknown, values: () => string): Arguments {
    if (value || message instanceof Error) return [value, message];
    return [value, `${message ?? `The expression evaluated to a falsy value:\n\n  ${source}`}\n\n${values()}`];
  }
  return {
    compare: (source, operator, left, right, message) =>
      explain(
        COMPARISONS[operator]?.(left, right),
        source,
        message,
        () => ` left: ${inspect(left)}\nright: ${inspect(right)}`,
      ),
    truthy: (source, value, message) => explain(value, source, message, () => `value: ${inspect(value)}`),
  };
}
