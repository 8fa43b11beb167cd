// Joins the given code, the learner's code and the tests into one file, and remembers where each line came from.
import type { RustRequest } from '../request.ts';
import { isMain, splitTopLevel } from '../syntax/items.ts';
import { codeTokens, tokenizeRust } from '../syntax/tokens.ts';
import { type DriverOptions, driver, testHandle, TESTS_MODULE } from './driver.ts';
import { findTests } from './find-tests.ts';
import { blankOut, enableTestConfig, RENAMED_MAIN, renameMain } from './rewrite.ts';
import { endOfHead, harnessLines, type Line, linesOf, type Part, partOf } from './source.ts';

const PROTECTED_MACROS =
  /^((debug_)?assert(_eq|_ne)?|panic|unreachable|todo|unimplemented|matches|format|vec|write(ln)?)$/;

/** The given code and the learner's, with nothing added. */
export function plainProgram({ prelude, code }: RustRequest): Line[] {
  return crateOf(partOf('given.rs', prelude), partOf('main.rs', code));
}

export function libtestLines(request: RustRequest): Line[] {
  if (request.tests === undefined) return plainProgram(request);
  const tests = testsModule(request.code, partOf('tests.rs', request.tests), new Map());
  return [...plainProgram(request), ...harnessLines('\n#[cfg(test)]'), ...tests];
}

/** A program that runs the tests without libtest. */
export function programWithDriver(request: RustRequest, driverOptions: DriverOptions): Line[] {
  // Add no tests to unfinished code. An unclosed bracket or string would include them, and give confusing errors.
  if (!isFinished(request.code)) return plainProgram(request);
  const mains = [request.prelude ?? '', request.code].flatMap(splitTopLevel).filter(isMain);
  const rewrite = (inModules: boolean) => (text: string) =>
    enableTestConfig(mains.length > 0 ? renameMain(text) : text, { inModules });
  const part = partOf('tests.rs', request.tests, rewrite(true));
  const tests = findTests(part.written);
  part.compiled = blankOut(
    part.compiled,
    tests.flatMap(({ attributes }) => attributes),
  );

  const handles = new Map<number, string[]>();
  tests.forEach((test, index) =>
    [part.written.length, ...test.modules.map(({ close }) => close)].forEach((offset, depth) =>
      handles.set(offset, [...(handles.get(offset) ?? []), testHandle(test, index, depth)]),
    ),
  );
  // The driver refers to the learner's `main`, so that code used only by that function is not reported as dead code.
  const hasMain = mains.some(({ prefix }) => !prefix.some(({ text }) => text === 'cfg'));
  return [
    ...crateOf(partOf('given.rs', request.prelude, rewrite(true)), partOf('main.rs', request.code, rewrite(false))),
    ...testsModule(request.code, part, handles),
    ...harnessLines(driver(tests, driverOptions, hasMain ? `let _ = ${RENAMED_MAIN};` : '')),
  ];
}

function crateOf(given: Part, code: Part): Line[] {
  if (given.written.trim() === '') return linesOf(code);
  const [givenHead, codeHead] = [endOfHead(given), isFinished(code.written) ? endOfHead(code) : 0];
  return [
    ...linesOf(code, 0, codeHead),
    ...linesOf(given, 0, givenHead),
    ...linesOf(given, givenHead),
    ...linesOf(code, codeHead),
  ];
}

/**
 * Puts the tests in their own module, so they may repeat the learner's imports and names. `additions` maps offsets in
 * the tests to items that are inserted there.
 */
function testsModule(code: string, tests: Part, additions: Map<number, string[]>): Line[] {
  let start = endOfHead(tests);
  const lines = [
    ...harnessLines(`mod ${TESTS_MODULE} {`),
    ...linesOf(tests, 0, start),
    ...harnessLines(['#[allow(unused_imports)]', 'use super::*;', ...restoredMacros(code)].join('\n')),
  ];
  for (const [offset, items] of [...additions].sort(([a], [b]) => a - b)) {
    lines.push(...linesOf(tests, start, offset), ...harnessLines(items.join('\n')));
    start = offset;
  }
  return [...lines, ...linesOf(tests, start), ...harnessLines('}')];
}

/**
 * Restores the standard macros, such as `assert!`, that the learner's code may have shadowed. To define or import a
 * macro, code must write its name without a `!`.
 */
function restoredMacros(code: string): string[] {
  const names = codeTokens(code)
    .filter((_, at, all) => all[at + 1]?.text !== '!' && all[at - 1]?.text !== '.')
    .map(({ text }) => text.replace(/^r#/, ''))
    .filter((name) => PROTECTED_MACROS.test(name));
  return [...new Set(names)].map(
    (name) => `#[allow(unused_macros)] macro_rules! ${name} { ($($all:tt)*) => { ::std::${name}!($($all)*) } }`,
  );
}

/** Whether every bracket, string and comment is closed, and the last item is complete. */
function isFinished(code: string): boolean {
  if (tokenizeRust(`${code}\n;`).at(-1)?.text !== ';') return false;
  const open: string[] = [];
  for (const { text } of codeTokens(code)) {
    if (/^[([{]$/.test(text)) open.push(text);
    else if (/^[)\]}]$/.test(text) && !['()', '[]', '{}'].includes(`${open.pop()}${text}`)) return false;
  }
  const last = splitTopLevel(code).at(-1);
  return open.length === 0 && (!last || last.kind.startsWith('inner') || /[;}]$/.test(last.tokens.at(-1)?.text ?? ''));
}
