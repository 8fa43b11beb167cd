import type { ProgramLine } from '../../book/listings/listing.ts';
import { withoutIndentation } from './grading.ts';

export interface Blocks {
  /** The fixed lines before and after the blocks. */
  head: ProgramLine[];
  tail: ProgramLine[];
  blocks: ProgramLine[][];
}

const DIVIDER = /^\s*(\/\/|#)\s*-{3,}\s*$/;

const isBlank = ({ text }: ProgramLine): boolean => text.trim() === '';

/**
 * Splits the code at `// ---` lines. If there are none, splits the shown lines at blank lines. If there are no blank
 * lines either, each line is a block.
 */
export function splitBlocks(lines: ProgramLine[]): Blocks {
  if (lines.some(({ text }) => DIVIDER.test(text))) {
    const [head = [], ...blocks] = splitAt(lines, ({ text }) => DIVIDER.test(text));
    return { head, tail: blocks.pop() ?? [], blocks: blocks.map(trimBlankLines).filter(isShown) };
  }
  const start = lines.findIndex(({ hidden }) => !hidden);
  const end = lines.findLastIndex(({ hidden }) => !hidden) + 1;
  const body = trimBlankLines(lines.slice(start, end));
  const blocks = body.some(isBlank) ? splitAt(body, isBlank).filter((it) => it.length > 0) : body.map((line) => [line]);
  return { head: lines.slice(0, start), tail: lines.slice(end), blocks };
}

export function isShown(block: ProgramLine[]): boolean {
  return block.some(({ hidden }) => !hidden);
}

/**
 * The text that identifies a block in a learner's stored answer. It has no indentation, so that it survives an edit,
 * unless only indentation tells the block from another of `blocks`.
 */
export function textOf(block: ProgramLine[], blocks: ProgramLine[][]): string {
  const shown = (lines: ProgramLine[]): string =>
    lines.flatMap(({ text, hidden }) => (hidden ? [] : text.trimEnd())).join('\n');
  const own = shown(block);
  const plain = withoutIndentation(own);
  return blocks.map(shown).some((other) => other !== own && withoutIndentation(other) === plain) ? own : plain;
}

export function permutations<Item>(items: Item[]): Item[][] {
  if (items.length <= 1) return [items];
  return items.flatMap((first, index) => permutations(items.toSpliced(index, 1)).map((rest) => [first, ...rest]));
}

function splitAt(lines: ProgramLine[], isDivider: (line: ProgramLine) => boolean): ProgramLine[][] {
  const groups: ProgramLine[][] = [[]];
  for (const line of lines) {
    if (isDivider(line)) groups.push([]);
    else groups.at(-1)?.push(line);
  }
  return groups;
}

function trimBlankLines(block: ProgramLine[]): ProgramLine[] {
  return block.slice(
    block.findIndex((line) => !isBlank(line)),
    block.findLastIndex((line) => !isBlank(line)) + 1,
  );
}
