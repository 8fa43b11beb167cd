import { skip, splitTopLevel, textOf } from '../syntax/items.ts';
import { codeTokens, type RustToken } from '../syntax/tokens.ts';

export interface Span {
  start: number;
  end: number;
}

export interface Test {
  /** The function's name. It includes the module path if another test has the same name. */
  name: string;
  function: string;
  /** The modules around it, outermost first, each with the offset of its closing brace. */
  modules: { name: string; close: number }[];
  /** For `#[should_panic]`: the text that the panic message must contain, which may be empty. */
  panic?: string;
  /** The attributes that only libtest understands. */
  attributes: Span[];
}

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', 0: '\0' };

/**
 * The tests that libtest would run, in source order. Empty if any `#[test]` cannot be parsed, such as one inside a
 * macro.
 */
export function findTests(source: string): Test[] {
  const found = testsIn(source, 0, []);
  const written = codeTokens(source).filter((_, at, all) => textOf(all.slice(at, at + 4)) === '# [ test ]');
  if (written.length !== found.length) return [];
  const tests = found.filter((test) => test !== 'ignored');
  return tests.map((test) => {
    const isShared = tests.some((other) => other !== test && other.name === test.name);
    return isShared ? { ...test, name: [...test.modules.map(({ name }) => name), test.name].join('::') } : test;
  });
}

function testsIn(source: string, offset: number, modules: Test['modules']): (Test | 'ignored')[] {
  return splitTopLevel(source).flatMap(({ prefix, tokens }) => {
    const [keyword, name, open] = tokens;
    const close = tokens.at(-1)?.start ?? 0;
    if (keyword?.text === 'mod' && name && open?.text === '{') {
      const inner = [...modules, { name: name.text, close: offset + close }];
      return testsIn(source.slice(open.end, close), offset + open.end, inner);
    }
    const attributes = prefix.flatMap(({ text }, at) => (text === '#' ? [prefix.slice(at, skip(prefix, at + 1))] : []));
    const named = (word: string): RustToken[] | undefined => attributes.find((tokens) => tokens[2]?.text === word);
    const [test, panic] = [named('test'), named('should_panic')];
    const identifier = tokens[tokens.findIndex(({ text }) => text === 'fn') + 1]?.text;
    if (!test || !identifier) return [];
    if (named('ignore')) return ['ignored' as const];
    return {
      name: identifier,
      function: identifier,
      modules,
      panic: panic && valueOf(panic.find(({ kind }) => kind === 'string')?.text ?? '""'),
      attributes: [test, ...(panic ? [panic] : [])].map((tokens) => ({
        start: offset + (tokens[0]?.start ?? 0),
        end: offset + (tokens.at(-1)?.end ?? 0),
      })),
    };
  });
}

function valueOf(literal: string): string {
  const body = literal.slice(literal.indexOf('"') + 1, literal.lastIndexOf('"'));
  if (literal.startsWith('r')) return body;
  return body.replace(/\\(?:x(\w\w)|u\{(\w+)\}|\n\s*|(.))/g, (_, byte?: string, point?: string, letter = '') => {
    const hex = byte ?? point?.replaceAll('_', '');
    return hex ? String.fromCodePoint(parseInt(hex, 16)) : (ESCAPES[letter] ?? letter);
  });
}
