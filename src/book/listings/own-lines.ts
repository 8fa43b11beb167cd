import type { Location } from '../problem.ts';
import { dedent } from './excerpt.ts';
import type { FenceSource } from './language-syntax.ts';
import { type ProgramLine, ownLine, splitLines } from './listing.ts';

/** mdBook's rule for `hidelines=PREFIX`. Without a prefix, nothing is hidden. */
export function readPrefixedLine(line: string, prefix: string | undefined): ProgramLine {
  return prefix && line.trimStart().startsWith(prefix) ? ownLine(line.replace(prefix, ''), true) : ownLine(line);
}

/** A fence's lines, written or included, in a language that has no rule of its own for hiding lines. */
export function plainLines({ info: { meta }, code, included }: FenceSource): ProgramLine[] {
  const excerpt = included && (meta.file?.includes('#') ? dedent(included) : included);
  const texts = excerpt ? excerpt.filter(({ selected }) => selected).map(({ text }) => text) : splitLines(code);
  return texts.map((text) => readPrefixedLine(text, meta.hidelines));
}

/** Where each of `plainLines` was written. `fence` is the opening line. */
export function lineLocations({ code, included }: FenceSource, fence: Location): Location[] {
  if (included) return included.filter(({ selected }) => selected).map(({ at }) => at ?? fence);
  return splitLines(code).map((_, index) => ({ ...fence, line: fence.line + 1 + index }));
}
