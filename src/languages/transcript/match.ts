// Whether the answer in the book fits the real one.
import { withoutTrailingSpace } from '../../shared/trailing-space.ts';

export const WILDCARD = '...';

/** Ordered, so that a whole fits as well as its worst line. */
export const Fit = { none: 0, partial: 1, exact: 2 } as const;

/** A line of a real answer. */
export interface AnswerLine {
  text: string;
  /** The book may leave it out without a wildcard. */
  isOptional?: boolean;
  /** A wildcard cannot stand for the whole `line`, or for `any` part of it. */
  refusesWildcard?: 'line' | 'any';
  /** How well a line with another text fits. */
  fit?(written: string): number;
}

const ADDRESS = /(?<=<[^\n]{1,200} at )0x[\da-f]{6,}\b/gi;
const ANY_ADDRESS = '0x…';
const TAB_WIDTH = 8;

/** The form in which answers are compared and recorded. An object's address is different in every run. */
export function comparable(text: string): string {
  return withoutTrailingSpace(text).split('\n').map(expandTabs).join('\n').replace(ADDRESS, ANY_ADDRESS);
}

/** Text that is copied from a terminal has spaces for its tabs. */
function expandTabs(line: string): string {
  return line.split('\t').reduce((done, part) => done + ' '.repeat(TAB_WIDTH - (done.length % TAB_WIDTH)) + part);
}

function fitsPattern(pattern: string, text: string): boolean {
  const [first = '', ...middle] = pattern.split(WILDCARD);
  const last = middle.pop();
  if (last === undefined || !text.startsWith(first)) return false;
  let position = first.length;
  for (const part of middle) {
    const found = text.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return text.slice(position).endsWith(last);
}

const isGap = (written: string): boolean => written.trim() === WILDCARD;

function fitOfLine(written: string, real: AnswerLine): number {
  if (written === real.text) return written.includes(ANY_ADDRESS) ? Fit.partial : Fit.exact;
  const fits = real.refusesWildcard !== 'any' && !isGap(written) && fitsPattern(written, real.text);
  return Math.max(real.fit?.(written) ?? Fit.none, fits ? Fit.partial : Fit.none);
}

/** A wildcard on a line of its own stands for any lines, and elsewhere for any text within its line. */
export function fitOfAnswer(written: string, real: AnswerLine[]): number {
  // `fits[n]` is how well the written lines so far fit the first `n` real ones.
  let fits: number[] = [Fit.exact];
  for (const [index, line] of real.entries()) fits.push(line.isOptional ? (fits[index] ?? Fit.none) : Fit.none);

  for (const text of written === '' ? [] : written.split('\n')) {
    const before = fits;
    const gapFrom = (index: number): number => (isGap(text) && before[index] ? Fit.partial : Fit.none);
    let gap = gapFrom(0);
    fits = [gap];
    for (const [index, line] of real.entries()) {
      gap = Math.max(line.refusesWildcard ? Fit.none : gap, gapFrom(index + 1));
      const matched = before[index] ? Math.min(before[index], fitOfLine(text, line)) : Fit.none;
      fits.push(Math.max(gap, matched, (line.isOptional && fits[index]) || Fit.none));
    }
  }
  return fits.at(-1) ?? Fit.none;
}
