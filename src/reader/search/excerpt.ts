import type { Passage } from '../../shared/search/record.ts';
import type { Range } from '../../shared/search/tokens.ts';

/** A run of text with uniform formatting. */
export interface Piece {
  text: string;
  code: boolean;
  marked: boolean;
}

const LENGTH = 170;
/** Characters shown before the first match. Few enough that the match is visible on a phone. */
const LEAD = 40;
const LONGEST_WORD = 20;
const ELLIPSIS: Piece = { text: '…', code: false, marked: false };

export function toPieces(
  { text, code }: Passage,
  marks: Range[],
  within: Range = { start: 0, end: text.length },
): Piece[] {
  const edges = [...code, ...marks, within].flatMap(({ start, end }) => [start, end]);
  const cuts = [...new Set(edges)].filter((at) => at >= within.start && at <= within.end).sort((a, b) => a - b);
  return cuts.slice(0, -1).map((from, at) => {
    const covers = ({ start, end }: Range): boolean => start <= from && from < end;
    return { text: text.slice(from, cuts[at + 1]), code: code.some(covers), marked: marks.some(covers) };
  });
}

/** The earliest excerpt that shows the most parts of the query. `found` holds the matches of each part. */
export function excerpt(passage: Passage, found: Range[][]): Piece[] {
  const marks = found.flat().sort((a, b) => a.start - b.start);
  const partsShown = ({ start }: Range): number =>
    found.filter((places) => places.some((place) => place.start >= start && place.end <= start + LENGTH - LEAD)).length;
  const scores = marks.map(partsShown);
  const focus = marks[scores.indexOf(Math.max(...scores))] ?? { start: 0, end: 0 };

  const start = breakAfter(passage.text, focus.start - LEAD);
  const end = breakAfter(passage.text, Math.max(start + LENGTH, focus.end));
  return [
    ...(start > 0 ? [ELLIPSIS] : []),
    ...toPieces(passage, marks, { start, end }),
    ...(end < passage.text.length ? [ELLIPSIS] : []),
  ];
}

/** The next place to cut: after a space if one is near, and never inside a character. */
function breakAfter(text: string, at: number): number {
  if (at <= 0) return 0;
  if (at >= text.length) return text.length;
  const space = text.slice(at, at + LONGEST_WORD).indexOf(' ');
  if (space >= 0) return at + space + 1;
  return /[\uDC00-\uDFFF]/.test(text.charAt(at)) ? at + 1 : at;
}
