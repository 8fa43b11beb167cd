import {
  ownLine,
  readPrefixedLine,
  readRustLine,
  readRustLines,
  splitLines,
} from '../../languages/rust/fence/hidden-lines.ts';
import { isMain, splitTopLevel } from '../../languages/rust/shared/syntax/items.ts';
import { linesInsideStrings } from '../../languages/rust/shared/syntax/tokens.ts';
import { dedent, type ExcerptLine } from './excerpt.ts';
import type { FenceInfo } from './fence.ts';
import type { Listing, ProgramLine } from './listing.ts';

/** The lines written in a fence. */
export function writtenLines(code: string, language: string, { meta }: FenceInfo): ProgramLine[] {
  if (language === 'rust' && !meta.hidelines) return readRustLines(code);
  return splitLines(code).map((line) => readPrefixedLine(line, meta.hidelines));
}

/** The lines that a fence includes. The rest of a Rust file comes along, hidden, when it is a whole crate. */
export function includedLines(
  file: ExcerptLine[],
  listing: Pick<Listing, 'language' | 'crate' | 'testHarness'>,
  { meta }: FenceInfo,
): ProgramLine[] {
  const isRust = listing.language === 'rust';
  const source = file.map(({ text }) => text).join('\n');
  // A real file means its strings as they are: `# ` hides nothing there, and their indentation stays.
  const verbatim = isRust ? linesInsideStrings(source) : new Set<number>();
  const isPart = meta.file?.includes('#');
  const keepsRest =
    isRust &&
    !meta.continues &&
    (listing.crate !== undefined || listing.testHarness || splitTopLevel(source).some(isMain));

  const read = (text: string, index: number): ProgramLine => {
    if (verbatim.has(index)) return ownLine(text);
    return isRust && !meta.hidelines ? readRustLine(text) : readPrefixedLine(text, meta.hidelines);
  };
  return (isPart ? dedent(file, verbatim) : file).flatMap(({ text, selected }, index) => {
    if (selected) return [read(text, index)];
    return keepsRest ? [{ ...read(text, index), hidden: true }] : [];
  });
}
