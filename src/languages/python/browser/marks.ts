import type { Mark } from '../../../reader/editor/language.ts';
import type { RunRequest, RunResult } from '../../../shared/run.ts';

/** As harness/errors.py writes it: the place, the line, carets under the fault, and the message. */
const SYNTAX_ERROR = /^ *File "main\.py", line (\d+)\n[^\n]*\n {4}([ \t]*)(\^+)\n(.*)/;
const OWN_FRAME = /^ {2}File "main\.py", line (\d+), in .*\n/gm;

/** The places in the learner's code that a syntax error points at, or that exceptions came from. */
export function marksOf(diagnostics: string, run?: { request: RunRequest; result: RunResult }): Mark[] {
  const [, line, margin = '', carets = '', message = ''] = SYNTAX_ERROR.exec(diagnostics) ?? [];
  if (line) return [{ line: Number(line), column: margin.length + 1, length: carets.length, isError: true, message }];
  if (!run) return [];
  const { outcome, stderr, tests } = run.result;
  const tracebacks = [...(outcome === 'panicked' ? [stderr] : []), ...tests.map((it) => it.message)];
  const marks = tracebacks.flatMap((it) => markOfException(it, run.request.code));
  return marks.filter((mark, index) => marks.findIndex((it) => it.line === mark.line) === index);
}

function markOfException(traceback: string, code: string): Mark[] {
  const frame = [...traceback.matchAll(OWN_FRAME)].at(-1);
  if (!frame) return [];
  const line = Number(frame[1]);
  const text = code.split('\n')[line - 1] ?? '';
  const message = /^\S.*/m.exec(traceback.slice(frame.index))?.[0] ?? '';
  return [{ line, column: text.search(/\S|$/) + 1, length: [...text.trim()].length, isError: true, message }];
}
