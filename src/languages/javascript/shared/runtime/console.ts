// Node's `console`, for a browser. The formatting of values is Node's own code.
import { format, inspect } from './inspect.ts';

type Write = (text: string) => void;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function cellOf(value: unknown): string {
  const isLarge = isObject(value) && !Array.isArray(value) && Object.keys(value).length > 2;
  return inspect(value, { depth: isLarge ? -1 : 0, maxArrayLength: 3, breakLength: Infinity });
}

/** The first row is the heading. */
function rowsOf(data: object, only: string[] | undefined): string[][] {
  if (data instanceof Map)
    return [
      ['(iteration index)', 'Key', 'Values'],
      ...[...data].map((entry, at) => [String(at), ...entry.map(cellOf)]),
    ];
  if (data instanceof Set)
    return [['(iteration index)', 'Values'], ...[...data].map((it, at) => [String(at), cellOf(it)])];
  const entries: [string, unknown][] = Object.entries(data);
  const objects = entries.map(([, value]) => value).filter(isObject);
  const keys = only ?? Object.keys(Object.assign({}, ...objects));
  const hasValues = !only && objects.length < entries.length;
  return [
    ['(index)', ...keys, ...(hasValues ? ['Values'] : [])],
    ...entries.map(([index, value]) => [
      index,
      ...keys.map((key) => (isObject(value) && Object.hasOwn(value, key) ? cellOf(Reflect.get(value, key)) : '')),
      ...(hasValues ? [isObject(value) ? '' : cellOf(value)] : []),
    ]),
  ];
}

function drawTable([heading = [], ...body]: string[][]): string {
  const widths = heading.map((_, column) => Math.max(...[heading, ...body].map((row) => row[column]?.length ?? 0)));
  const rule = ([left, middle, right]: string): string =>
    left + widths.map((it) => '─'.repeat(it + 2)).join(middle) + right;
  const line = (row: string[]): string =>
    `│ ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(' │ ')} │`;
  return [rule('┌┬┐'), line(heading), rule('├┼┤'), ...body.map(line), rule('└┴┘')].join('\n');
}

export function createConsole(stdout: Write, stderr: Write): object {
  let indent = '';
  const counts = new Map<string, number>();
  const starts = new Map<string, number>();
  const printer =
    (write: Write) =>
    (...values: unknown[]): void =>
      write(`${indent}${format(...values).replaceAll('\n', `\n${indent}`)}\n`);
  const [log, error] = [printer(stdout), printer(stderr)];
  const group = (...label: unknown[]): void => {
    if (label.length > 0) log(...label);
    indent += '  ';
  };
  const timeLog = (label = 'default', ...values: unknown[]): void =>
    log('%s: %sms', label, (performance.now() - (starts.get(label) ?? NaN)).toFixed(3), ...values);
  return {
    ...{ log, info: log, debug: log, error, warn: error, group, groupCollapsed: group, timeLog },
    groupEnd: () => void (indent = indent.slice(2)),
    dir: (value: unknown, options?: object) => log(inspect(value, { customInspect: false, ...options })),
    table: (data: unknown, only?: string[]) => log(isObject(data) ? drawTable(rowsOf(data, only)) : data),
    assert: (value: unknown, ...message: unknown[]) =>
      void (value || error(message.length > 0 ? `Assertion failed: ${format(...message)}` : 'Assertion failed')),
    count: (label = 'default') => log('%s: %d', label, counts.set(label, (counts.get(label) ?? 0) + 1).get(label)),
    countReset: (label = 'default') => void counts.delete(label),
    time: (label = 'default') => void starts.set(label, performance.now()),
    timeEnd: (label = 'default') => timeLog(label),
    trace: (...values: unknown[]) =>
      error(`Trace: ${format(...values)}\n${new Error().stack?.replace(/^Error\n/, '')}`),
    // Node clears only a terminal.
    clear: () => undefined,
  };
}
