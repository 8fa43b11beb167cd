import { splitTopLevel } from '../syntax/items.ts';

/** One of the texts that a program is made of. */
export interface Part {
  file: 'main.rs' | 'given.rs' | 'tests.rs';
  written: string;
  /** The text that is compiled. It has the same length and positions as `written`. */
  compiled: string;
}

export interface Line {
  text: string;
  /** Absent for a line that the harness generated. */
  from?: { file: Part['file']; line: number; written: string };
}

export function partOf(file: Part['file'], text = '', rewrite = (written: string) => written): Part {
  const written = text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n');
  return { file, written, compiled: rewrite(written) };
}

/** The lines between two offsets. A partial first line is padded with spaces, so that its columns do not change. */
export function linesOf({ file, written, compiled }: Part, start = 0, end = written.length): Line[] {
  const slice = compiled.slice(start, end);
  if (slice.trim() === '') return [];
  const before = written.slice(0, start).split('\n');
  const indent = ' '.repeat([...(before.at(-1) ?? '')].length);
  const originals = written.split('\n');
  const lines = (indent + slice.replace(/\n$/, '')).split('\n').map((text, index) => {
    const line = before.length + index;
    return { text, from: { file, line, written: originals[line - 1] ?? '' } };
  });
  return start > 0 && lines[0]?.text.trim() === '' ? lines.slice(1) : lines;
}

export function harnessLines(text: string): Line[] {
  return text === '' ? [] : text.split('\n').map((line) => ({ text: line }));
}

/** The offset after the inner attributes and inner doc comments, which must come first in a crate or module. */
export function endOfHead({ written }: Part): number {
  const parts = splitTopLevel(written);
  const body = parts.findIndex(({ kind }) => !['shebang', 'inner-doc', 'inner-attribute'].includes(kind));
  return (body < 0 ? parts : parts.slice(0, body)).at(-1)?.end ?? 0;
}

export function sourceOf(lines: Line[]): string {
  return lines.map(({ text }) => `${text}\n`).join('');
}
