import type { ProgramLine } from '../../../book/listings/listing.ts';
import { linesInsideStrings } from '../shared/syntax/tokens.ts';

export function ownLine(text: string, hidden = false): ProgramLine {
  return { text, hidden, origin: 'own' };
}

export function splitLines(code: string): string[] {
  return code === '' ? [] : code.split('\n');
}

/** rustdoc's rule: `# ` or a lone `#` hides a line, and `##` stands for `#`. */
export function readRustLine(line: string): ProgramLine {
  const trimmed = line.trim();
  if (trimmed.startsWith('##')) return ownLine(line.replace('##', '#'));
  if (trimmed === '#') return ownLine('', true);
  return trimmed.startsWith('# ') ? ownLine(line.replace('# ', ''), true) : ownLine(line);
}

export function readRustLines(code: string): ProgramLine[] {
  const written = splitLines(code);
  const lines = written.map(readRustLine);
  if (!lines.some(({ hidden }) => hidden)) return lines;
  // rustdoc drops the space around a hidden line. Indentation reads better, so it stays where it cannot matter.
  const inString = linesInsideStrings(lines.map(({ text }) => text).join('\n'));
  return lines.map((line, index) =>
    line.hidden && inString.has(index) ? ownLine(written[index]?.trim().slice(2) ?? '', true) : line,
  );
}

/** mdBook's rule for `hidelines=PREFIX`. Without a prefix, nothing is hidden. */
export function readPrefixedLine(line: string, prefix: string | undefined): ProgramLine {
  return prefix && line.trimStart().startsWith(prefix) ? ownLine(line.replace(prefix, ''), true) : ownLine(line);
}
