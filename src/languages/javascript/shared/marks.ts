import type { Mark } from '../../../reader/editor/language.ts';
import type { RunRequest, RunResult } from '../../../shared/run.ts';

const SYNTAX_ERROR = /^main\.[jt]s:(\d+)\n.*\n(\s*)\^\n\n(.*)/;
const OWN_FRAME = /^ +at (?:.*\()?main\.[jt]s:(\d+):(\d+)/m;

/** The places in the learner's code where it could not be read, or where it threw. */
export function marksOf(diagnostics: string, { request, result }: { request: RunRequest; result: RunResult }): Mark[] {
  const lines = request.code.split('\n');
  function markAt(line: number, characters: number, message: string): Mark {
    const all = [...(lines[line - 1] ?? '')];
    // A mistake at the end of a line is shown on its last character.
    const start = Math.max(0, Math.min(characters, all.length - 1));
    const word = /^[\p{ID_Continue}$]+/u.exec(all.slice(start).join(''))?.[0] ?? ' ';
    return { line, column: start + 1, length: [...word].length, isError: true, message };
  }
  const [, line, lead = '', message = ''] = SYNTAX_ERROR.exec(diagnostics) ?? [];
  if (line) return [markAt(Number(line), lead.length, message)];

  const traces = [...(result.outcome === 'panicked' ? [result.stderr] : []), ...result.tests.map((it) => it.message)];
  const marks = traces.flatMap((trace) => {
    const frame = OWN_FRAME.exec(trace);
    if (!frame) return [];
    const headline =
      trace
        .slice(0, frame.index)
        .split('\n')
        .findLast((it) => /^\S/.test(it)) ?? '';
    const before = lines[Number(frame[1]) - 1]?.slice(0, Number(frame[2]) - 1) ?? '';
    return markAt(Number(frame[1]), [...before].length, headline);
  });
  return [...new Map(marks.map((mark) => [JSON.stringify(mark), mark])).values()];
}
