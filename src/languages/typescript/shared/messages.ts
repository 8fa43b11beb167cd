// Type errors as text, laid out as `tsc --pretty` does, and read back from that text.
import type { Mark } from '../../../reader/editor/language.ts';

export interface TypeMessage {
  code: string;
  message: string;
  file: string;
  /** From 1. A line that the page hides has no number. */
  line: number | undefined;
  column: number;
  source: string;
  /** How much of `source` is marked. */
  length: number;
}

export const ERROR_CODES = /^(?:.* - )?error (TS\d+): /gm;
const MESSAGE = /^(.+):(\d+):(\d+) - error (TS\d+): (.*(?:\n .*)*)\n\n\d+ (.*)\n\s*(~+)/gm;

export function formatMessage({ code, message, file, line, column, source, length }: TypeMessage): string {
  const [place, number] = line === undefined ? [file, ' '] : [`${file}:${line}:${column}`, String(line)];
  const lead = `${number} ${source.slice(0, column - 1)}`.replace(/[^\t]/g, ' ');
  return `${place} - error ${code}: ${message}\n\n${number} ${source}\n${lead}${'~'.repeat(Math.max(1, length))}`;
}

function messageOf([
  ,
  file = '',
  line,
  column,
  code = '',
  message = '',
  source = '',
  marks = '',
]: string[]): TypeMessage {
  return { file, code, message, source, line: Number(line), column: Number(column), length: marks.length };
}

export function editMessages(text: string, edit: (message: TypeMessage) => TypeMessage): string {
  return text.replace(MESSAGE, (...match: string[]) => formatMessage(edit(messageOf(match))));
}

export function typeMarks(diagnostics: string): Mark[] {
  return [...diagnostics.matchAll(MESSAGE)]
    .map(messageOf)
    .flatMap(({ file, line = 0, column, source, length, message }) => {
      if (file !== 'main.ts') return [];
      const characters = (start: number, end: number): number => [...source.slice(start, end)].length;
      return {
        line,
        column: characters(0, column - 1) + 1,
        length: characters(column - 1, column - 1 + length),
        isError: true,
        message,
      };
    });
}
