import type { ProgramLine } from '../../book/listings/listing.ts';

export interface Gap {
  name: string;
  right: string[];
  wrong: string[];
}

/** Matches only the declared gap names, so Python's `__init__` is not a gap. */
export function gapPattern(gaps: Gap[]): RegExp {
  return new RegExp(`__(${gaps.map(({ name }) => name).join('|')})__`, 'g');
}

/** `picks` are in the order of `gaps`. */
export function fillGaps(lines: ProgramLine[], gaps: Gap[], picks: string[]): ProgramLine[] {
  const pick = (_gap: string, name: string): string => picks[gaps.findIndex((gap) => gap.name === name)] ?? '';
  return lines.map((line) => ({ ...line, text: line.text.replace(gapPattern(gaps), pick) }));
}

export function combinations(gaps: Gap[]): string[][] {
  return gaps.reduce<string[][]>(
    (starts, { right, wrong }) => starts.flatMap((start) => [...right, ...wrong].map((option) => [...start, option])),
    [[]],
  );
}
