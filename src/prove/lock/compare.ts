import { digest } from '../job.ts';
import { lineDiff } from '../line-diff.ts';
import type { Result } from '../result.ts';
import { SHOWN_HOME } from '../sandbox/paths.ts';

/** The standard library words its own panics, and another version may word them differently. */
const FROM_PANIC = /^thread '.*' panicked at [^]*/m;
const FOLDER = new RegExp(`(?:file://)?${SHOWN_HOME}(?:/book)?([\\\\/]{1,2})?`, 'g');

/** Version 1 recorded a path in the listing's folder as a relative one. */
function withOldPaths(text: string): string {
  return text.replace(FOLDER, (whole, slash?: string) => (slash ? (whole.includes('/book') ? './' : '') : '.'));
}

/** How a new result departs from the recorded one, as a diff. Messages count only if one compiler gave both. */
export function diffResults(
  recorded: Result,
  proved: Result,
  { varies, isOld }: { varies: boolean; isOld: boolean },
): string | undefined {
  const sameCompiler = recorded.compiler === proved.compiler;
  // A configured command has a name but no version, so it may be another one.
  const sameVersion = sameCompiler && /\d\.\d/.test(proved.compiler);
  const part = (name: string, text = ''): string[] => (text === '' ? [] : [`${name}:`, text]);
  const output = (name: string, text: string): string[] => {
    const paths = isOld ? withOldPaths(text) : text;
    return varies ? [] : part(name, sameCompiler ? paths : paths.replace(FROM_PANIC, ''));
  };
  const hasOrder = sameCompiler && !varies && recorded.order && proved.order;
  // Another version of a plotting library draws the same plot with other bytes.
  const sameDrawing = sameVersion && !varies && String(recorded.packages) === String(proved.packages);
  const sameTarget = sameVersion && recorded.views?.target === proved.views?.target;
  const describe = (result: Result): string =>
    [
      ['outcome:', result.outcome, ...result.errorCodes].join(' '),
      ...(isOld ? [] : part('tests', result.tests)),
      ...output('stdout', result.stdout),
      ...output('stderr', result.stderr),
      ...part('image', result.image && (sameDrawing ? digest(result.image) : 'written')),
      ...(sameTarget ? part('views', JSON.stringify(result.views, null, 1)) : []),
      ...(hasOrder ? part('lengths of the pieces of stdout and stderr, by turns', result.order?.join(' ')) : []),
      ...(sameVersion ? part('compiler message', result.diagnostics) : []),
      ...(sameVersion && !isOld ? part('warnings', result.warnings.map(({ text }) => text).join('\n')) : []),
    ].join('\n');
  const [before, after] = [describe(recorded), describe(proved)];
  return before === after ? undefined : lineDiff('recorded', before, 'now', after);
}
