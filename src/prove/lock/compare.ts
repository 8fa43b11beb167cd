import { lineDiff } from '../line-diff.ts';
import type { Result } from '../result.ts';

/** Matches a panic message. Its wording comes from the standard library, and may differ between compiler versions. */
const PANIC_MESSAGE = /^thread '.*' panicked at [^]*/m;

/**
 * A diff of the recorded and the new result, or `undefined` if they match. It ignores diagnostics, output that
 * `varies`, and panic messages from different compiler versions.
 */
export function diffResults(recorded: Result, proved: Result, varies: boolean): string | undefined {
  const sameCompiler = recorded.compiler === proved.compiler;
  const output = (name: string, text: string): string[] =>
    varies || text === '' ? [] : [`${name}:`, sameCompiler ? text : text.replace(PANIC_MESSAGE, '')];
  const describe = ({ outcome, errorCodes, stdout, stderr }: Result): string =>
    [['outcome:', outcome, ...errorCodes].join(' '), ...output('stdout', stdout), ...output('stderr', stderr)].join(
      '\n',
    );
  const [before, after] = [describe(recorded), describe(proved)];
  return before === after ? undefined : lineDiff('recorded', before, 'now', after);
}
