import { didYouMean, type Location } from '../problem.ts';
import type { Report } from './fence.ts';

export interface ExcerptLine {
  text: string;
  /** Whether the line is in the requested part of the file. */
  selected: boolean;
  at?: Location;
}

/** An anchor comment on a line of its own, in any comment syntax. It does not match code such as `const ANCHOR: u8`. */
const MARKER = /^\s*[^\w\s"'`][^\w"'`]*ANCHOR(?<end>_END)?:\s*(?<name>[\p{L}\p{N}_-]+)/u;
const LINE_RANGE = /^L?(\d+)(?:-L?(\d+))?$/;

/** Selects an anchor, a range of lines or, with no `part`, everything. Anchor comments are removed. */
export function selectExcerpt(
  lines: string[],
  part: string | undefined,
  file: string,
  report: Report,
): ExcerptLine[] | undefined {
  let selected: boolean[] | undefined;
  if (part === undefined) selected = lines.map(() => true);
  else selected = (LINE_RANGE.test(part) ? selectRange : selectAnchor)(lines, part, file, report);
  return selected
    ?.map((isSelected, index) => ({
      text: lines[index] ?? '',
      selected: isSelected,
      at: { file, line: index + 1, column: 1 },
    }))
    .filter(({ text }) => !MARKER.test(text));
}

/** Removes the indentation that the selected lines share. Lines in `verbatim` are not measured or changed. */
export function dedent(lines: ExcerptLine[], verbatim: ReadonlySet<number> = new Set()): ExcerptLine[] {
  const isMovable = (line: ExcerptLine, index: number): boolean => line.selected && !verbatim.has(index);
  let margin: string | undefined;
  for (const { text } of lines.filter(isMovable).filter((line) => line.text.trim() !== '')) {
    margin ??= /^[ \t]*/.exec(text)?.[0] ?? '';
    while (!text.startsWith(margin)) margin = margin.slice(0, -1);
  }
  return lines.map((line, index) =>
    isMovable(line, index) ? { ...line, text: line.text.slice(margin?.length) } : line,
  );
}

function selectRange(lines: string[], part: string, file: string, report: Report): boolean[] | undefined {
  const [, from, to = from] = LINE_RANGE.exec(part) ?? [];
  const [first, last] = [Number(from), Number(to)];
  if (first < 1 || first > last) {
    report('include-range', `\`#${part}\` is not a range of lines.`, 'Write it as `#L3-L9`, counting from 1.');
  } else if (last > lines.length) {
    const message = `\`#${part}\` goes past the end of ${file}, whose last line is ${lines.length}.`;
    report('include-range', message, 'Mend the range, or use an anchor, which moves with the code.');
  } else return lines.map((_, index) => index + 1 >= first && index + 1 <= last);
  return undefined;
}

/** An anchor may open and close several times; all its regions are selected. */
function selectAnchor(lines: string[], anchor: string, file: string, report: Report): boolean[] | undefined {
  const names: string[] = [];
  let openedAt: number | undefined;
  const selected = lines.map((line, index) => {
    const { name, end } = MARKER.exec(line)?.groups ?? {};
    if (name !== undefined && !end) names.push(name);
    if (name === anchor) openedAt = end ? undefined : (openedAt ?? index + 1);
    return openedAt !== undefined;
  });
  if (!names.includes(anchor)) {
    const hint =
      didYouMean(anchor, names) ?? `Put comments \`ANCHOR: ${anchor}\` and \`ANCHOR_END: ${anchor}\` around the part.`;
    report('include-anchor', `${file} has no anchor \`${anchor}\`.`, hint);
  } else if (openedAt !== undefined) {
    const message = `The anchor \`${anchor}\`, opened at ${file}:${openedAt}, is never closed.`;
    report('include-anchor', message, `Add a comment \`ANCHOR_END: ${anchor}\` after the part.`);
  } else return selected;
  return undefined;
}
