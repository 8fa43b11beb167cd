// Colours the source lines that a compiler's message quotes, and the marks and labels under them.

export type Colour = 'red' | 'yellow' | 'green' | 'cyan' | 'blue';
export type Style = 'bold' | Colour | `bold ${Colour}`;

export interface MessageLine {
  text: string;
  /** One for each UTF-16 unit of `text`. Plain text has none. */
  styles: (Style | undefined)[];
  /** Where the prose begins that may wrap. What is before it must stay in its columns. */
  proseStart?: number;
}

const GUTTER = /^(?: *(\d*) ([|+~-])|\.\.\.)/;
/** The marks of a line, up to its label. */
const MARKS = /^(?: +[|_/^+~-]+(?= |$))* */;
/** The bars, left of the source, of the spans that cover several lines. */
const MARGIN = /^(?: {1,3}[|/]+(?= |$))*/;
const BLUE = 'bold blue';

/** `lines` all have a gutter. `level` is the colour of the headline that they are under. */
export function colourExcerpt(lines: MessageLine[], level: Colour): void {
  const main: Style = `bold ${level}`;

  /** A bar has the colour of the mark that ends its span, as in `|___^`. */
  function barStyle(row: number, column: number): Style | undefined {
    const end = lines.slice(row).find(({ text }) => text[column + 1] === '_' && text[column] === '|');
    return end && (/^[|_]*\^/.test(end.text.slice(column)) ? main : BLUE);
  }

  lines.forEach((line, row) => {
    const { text, styles } = line;
    const [gutter = '', number, sign = '|'] = GUTTER.exec(text) ?? [];
    const start = gutter.length;
    paint(line, text.search(/\S/), start, BLUE);
    if (sign !== '|') return colourChange(line, lines[row - 1], start);
    if (number !== '') {
      const margin = MARGIN.exec(text.slice(start))?.[0] ?? '';
      for (const { index } of margin.matchAll(/\S/g)) styles[start + index] = barStyle(row, start + index);
      return;
    }

    const above = lines[row - 1];
    const marks = MARKS.exec(text.slice(start))?.[0] ?? '';
    let last: Style | undefined;
    for (const { 0: mark, index } of marks.matchAll(/_+[|_]*[\^-]?|\^+|-+|[+~]+|[|/]/g)) {
      const at = start + index;
      const end = at + mark.length;
      let style: Style;
      if (/^[+~]/.test(mark) && level === 'cyan') {
        style = 'green';
        if (above) paint(above, at, end, style);
      } else if (/[|/]$/.test(mark)) style = above?.styles[end - 1] ?? barStyle(row, end - 1) ?? BLUE;
      else last = style = mark.endsWith('-') ? BLUE : main;
      paint(line, at, end, style);
    }
    const label = start + marks.length;
    if (label === text.length) return;
    // A label belongs to the marks before it, or else to the bar above it.
    paint(line, label, text.length, last ?? above?.styles[label] ?? BLUE);
    line.proseStart = label;
  });
}

/** A line of a suggested change. Where a line replaces the one above, only the words that differ are coloured. */
function colourChange(line: MessageLine, above: MessageLine | undefined, start: number): void {
  const sign = line.text[start - 1];
  const style = sign === '-' ? 'red' : 'green';
  paint(line, start - 1, sign === '~' ? start : line.text.length, style);
  if (sign !== '+' || above?.text.slice(0, start) !== `${line.text.slice(0, start - 1)}-`) return;

  const [before = [], after = []] = [above, line].map(({ text }): string[] => text.slice(start).match(/\w+|./g) ?? []);
  const head = takeCommonStart(before, after);
  const tail = takeCommonStart(before.reverse(), after.reverse());
  for (const changed of [above, line]) {
    paint(changed, start, start + head, undefined);
    paint(changed, changed.text.length - tail, changed.text.length, undefined);
  }
}

/** Removes the tokens that both lists begin with, and returns the length of their text. */
function takeCommonStart(first: string[], second: string[]): number {
  let count = 0;
  while (count < first.length && first[count] === second[count]) count++;
  second.splice(0, count);
  return first.splice(0, count).join('').length;
}

export function paint({ styles }: MessageLine, start: number, end: number, style: Style | undefined): void {
  for (let at = start; at < end; at++) styles[at] = style;
}
