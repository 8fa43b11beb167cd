import { lineDiff } from '../line-diff.ts';
import type { Result } from '../result.ts';

/** The standard library words its own panics, and another version may word them differently. */
const fromPanic = /^thread '.*' panicked at [^]*/m;

/** How a new result departs from the recorded one, as a diff; nothing when they differ in wording at most. */
export function diffResults(recorded: Result, proved: Result, varies: boolean): string | undefined {
  const sameCompiler = recorded.compiler === proved.compiler;
  const output = (name: string, text: string): string[] =>
    varies || text === '' ? [] : [`${name}:`, sameCompiler ? text : text.replace(fromPanic, '')];
  const describe = ({ outcome, errorCodes, stdout, stderr }: Result): string =>
    [['outcome:', outcome, ...errorCodes].join(' '), ...output('stdout', stdout), ...output('stderr', stderr)].join(
      '\n',
    );
  const [before, after] = [describe(recorded), describe(proved)];
  return before === after ? undefined : lineDiff('recorded', before, 'now', after);
}
