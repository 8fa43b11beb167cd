import type { Mark } from '../../../reader/editor/language.ts';

/** As harness/errors.py writes it: the place, the line, carets under the fault, and the message. */
const SYNTAX_ERROR = /^ *File "main\.py", line (\d+)\n[^\n]*\n {4}([ \t]*)(\^+)\n(.*)/;

/** The place in the learner's code that a syntax error points at. */
export function marksOf(diagnostics: string): Mark[] {
  const [, line, margin = '', carets = '', message = ''] = SYNTAX_ERROR.exec(diagnostics) ?? [];
  if (!line) return [];
  return [{ line: Number(line), column: margin.length + 1, length: carets.length, isError: true, message }];
}
