import { dedent } from '../../../book/listings/excerpt.ts';
import type { FenceSource } from '../../../book/listings/language-syntax.ts';
import { type ProgramLine, ownLine, splitLines } from '../../../book/listings/listing.ts';
import { plainLines, readPrefixedLine } from '../../../book/listings/own-lines.ts';
import { splitTopLevel, isMain } from '../shared/syntax/items.ts';
import { linesInsideStrings } from '../shared/syntax/tokens.ts';

/** rustdoc's rule: `# ` or a lone `#` hides a line, and `##` stands for `#`. */
function readRustLine(line: string): ProgramLine {
  const trimmed = line.trim();
  if (trimmed.startsWith('##')) return ownLine(line.replace('##', '#'));
  if (trimmed === '#') return ownLine('', true);
  return trimmed.startsWith('# ') ? ownLine(line.replace('# ', ''), true) : ownLine(line);
}

export function readRustLines(code: string): ProgramLine[] {
  const written = splitLines(code);
  const lines = written.map(readRustLine);
  if (!lines.some(({ hidden }) => hidden)) return lines;
  // rustdoc trims hidden lines. We keep the indentation for readability, except inside strings, where it matters.
  const inString = linesInsideStrings(lines.map(({ text }) => text).join('\n'));
  return lines.map((line, index) =>
    line.hidden && inString.has(index) ? ownLine(written[index]?.trim().slice(2) ?? '', true) : line,
  );
}

/**
 * A fence's lines, written or included. If an included file is a whole crate, its unselected lines are kept as hidden.
 */
export function ownRustLines(source: FenceSource, needsNoMain: boolean): ProgramLine[] {
  const {
    info: { meta },
    code,
    included,
  } = source;
  if (!included) return meta.hidelines ? plainLines(source) : readRustLines(code);

  const file = included.map(({ text }) => text).join('\n');
  // In a real file, `# ` inside a string hides nothing, and a string's indentation must stay.
  const inString = linesInsideStrings(file);
  const keepsRest = !meta.continues && (needsNoMain || splitTopLevel(file).some(isMain));
  const read = (text: string, index: number): ProgramLine => {
    if (inString.has(index)) return ownLine(text);
    return meta.hidelines ? readPrefixedLine(text, meta.hidelines) : readRustLine(text);
  };
  return (meta.file?.includes('#') ? dedent(included, inString) : included).flatMap(({ text, selected }, index) => {
    if (selected) return [read(text, index)];
    return keepsRest ? [{ ...read(text, index), hidden: true }] : [];
  });
}
