/** What follows the path in `{{#include path:…}}`. Lines count from 1, and `last` is included. */
export type Selection = { anchor: string } | { first: number; last: number };

const MARKER = /ANCHOR(?<end>_END)?:\s*(?<name>[\p{L}\p{N}_-]+)/u;

/** Reads `name`, `2`, `2:`, `:10`, `2:10` or nothing. */
export function parseSelection(text: string): Selection {
  const [from = '', to] = text.split(':');
  if (!/^\d*$/.test(from)) return { anchor: from };
  const first = Math.max(1, Number(from));
  if (to === undefined && from !== '') return { first, last: first };
  return { first, last: /^\d+$/.test(to ?? '') ? Number(to) : Infinity };
}

export interface FileLine {
  text: string;
  number: number;
  selected: boolean;
}

/** mdBook's rule: `include` stops at an anchor's first end, and `rustdoc_include` takes all its regions. */
export function selectLines(text: string, selection: Selection, takesAllRegions: boolean): FileLine[] {
  const lines = text === '' ? [] : text.replace(/\n$/, '').split('\n');
  let isInside = false;
  let hasEnded = false;
  return lines.flatMap((line, index) => {
    const number = index + 1;
    if ('first' in selection) {
      return [{ text: line, number, selected: number >= selection.first && number <= selection.last }];
    }
    const marker = MARKER.exec(line)?.groups;
    if (!marker) return [{ text: line, number, selected: isInside }];
    if (marker.name === selection.anchor) {
      hasEnded ||= isInside && marker.end !== undefined;
      isInside = !marker.end && (takesAllRegions || !hasEnded);
    }
    return [];
  });
}

/** Writes the selection as the `#…` fragment of a `file="…"`. */
export function asFragment(selection: Selection, lineCount: number): string {
  if ('anchor' in selection) return `#${selection.anchor}`;
  const last = Math.min(selection.last, lineCount);
  if (selection.first === 1 && last === lineCount) return '';
  return selection.first === last ? `#L${last}` : `#L${selection.first}-L${last}`;
}
