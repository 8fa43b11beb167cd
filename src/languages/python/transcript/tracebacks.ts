// Each Python prints a traceback in its own way. The book may use any of them, as long as what it shows is true.
import { splitLines } from '../../../book/listings/listing.ts';
import type { Answer } from '../../transcript/dialect.ts';
import { type AnswerLine, Fit, WILDCARD } from '../../transcript/match.ts';

const HEADER = 'Traceback (most recent call last):';
/** In an exception group, lines start with bars. */
const FRAME = /^(?<before>[ |]* {2}File ")(?<file>.*)(?<after>", line \d+(?:, in .*)?)$/;
const WARNING = /^(?<before>)(?<file>.+?)(?<after>:\d+: \w*Warning: .*)$/;
const MARKS = /^([ |]*)[~^]+$/;
const REPEATS = /^[ |]*\[Previous line repeated \d+ more times?\]$/;
/** The names of what was typed at the prompt. A number in one depends on what the author had typed before. */
const PROMPT_FILE = /^(?:<(?:stdin|console|input|(?:stdin|python-input)-\d+|pyshell#\d+)>(?:-\d+)?|__main__)$/;

const indentOf = (line: string): number => line.search(/[^ |]|$/);

function isSameFile(written: string, real: string): boolean {
  if (PROMPT_FILE.test(real)) return PROMPT_FILE.test(written);
  // A real path starts from the listing's or the library's folder, and the author's from the root of their disk.
  return `/${written}`.replaceAll('\\', '/').endsWith(`/${real.replaceAll('\\', '/')}`);
}

/** A line that names a place, in the form of `pattern`. */
function placeLine(text: string, pattern: RegExp): AnswerLine {
  const real = pattern.exec(text)?.groups ?? {};
  return {
    text,
    fit(written) {
      const { before, file = '', after } = pattern.exec(written)?.groups ?? {};
      return before === real.before && after === real.after && isSameFile(file, real.file ?? '') ? Fit.exact : Fit.none;
    },
  };
}

/** An older Python marks less of the same place. */
function marksLine(text: string): AnswerLine {
  const isWithin = (written: string): boolean =>
    MARKS.test(written) && indentOf(written) >= indentOf(text) && written.length <= text.length;
  return { text, isOptional: true, fit: (written) => (isWithin(written) ? Fit.exact : Fit.none) };
}

/** Stands under a quoted line that this Python did not mark, where a newer one may. */
const UNKNOWN_MARKS: AnswerLine = {
  text: '\0',
  isOptional: true,
  fit: (written) => (MARKS.test(written) ? Fit.partial : Fit.none),
};

export function answerLines({ text, status, ended }: Answer): AnswerLine[] {
  const texts = splitLines(text);
  const lines: AnswerLine[] = [];
  let [frameIndent, messageStart] = [Infinity, 0];
  for (const [index, line] of texts.entries()) {
    const isQuoted = indentOf(line) > frameIndent;
    if (FRAME.test(line)) {
      // doctest has this header above a syntax error too.
      if (status && !text.includes(HEADER)) lines.push({ text: HEADER, isOptional: true });
      lines.push(placeLine(line, FRAME));
      frameIndent = indentOf(line);
    } else if (isQuoted && MARKS.test(line)) lines.push(marksLine(line));
    else if (isQuoted) {
      lines.push({ text: line, isOptional: true }, ...(MARKS.test(texts[index + 1] ?? '') ? [] : [UNKNOWN_MARKS]));
    } else if (REPEATS.test(line)) {
      // The count depends on how deep the prompt's own calls are.
      lines.push({ text: line, fit: (written) => (REPEATS.test(written) ? Fit.partial : Fit.none) });
    } else {
      const isWarning = WARNING.test(line);
      const isQuotedByWarning = line.startsWith('  ') && WARNING.test(texts[index - 1] ?? '');
      lines.push(isWarning ? placeLine(line, WARNING) : { text: line, isOptional: isQuotedByWarning });
      frameIndent = Infinity;
      continue;
    }
    messageStart = lines.length;
  }
  const hasThrown = status && !ended;
  return lines.map((line, index) => (hasThrown && index >= messageStart ? { ...line, refusesWildcard: 'any' } : line));
}

/** doctest lets a traceback have no frames at all. */
export function withImpliedGaps(written: string): string {
  const lines = written.split('\n');
  const lacksFrames = (index: number): boolean => lines[index] === HEADER && /^[\p{L}_]/u.test(lines[index + 1] ?? '');
  return lines.flatMap((line, index) => (lacksFrames(index) ? [line, WILDCARD] : line)).join('\n');
}

/** Before 3.13, the prompt is `<stdin>`, and its lines are quoted only in a syntax error. */
export function restyle(real: string, written: string): string {
  if (written.includes('<python-input-')) return real;
  return real
    .replace(/^( {2}File "<python-input-\d+>", line \d+, in .*)(?:\n {4}.*)+/gm, '$1')
    .replace(/<python-input-\d+>/g, '<stdin>');
}
