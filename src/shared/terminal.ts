// What a terminal shows once a program has written to it: styles applied, overwritten text gone, no control characters.
import { type Row, Screen } from './terminal-screen.ts';
import { applyStyleCodes, styleId, type TextStyle } from './terminal-style.ts';

/** Text that was written to one stream. */
export interface Piece {
  text: string;
  isStderr: boolean;
}

/** A part of one line, in one style. */
export interface Span extends Piece {
  style: TextStyle;
}

/** What the next character is written with. `id` is the same for two pens that write alike. */
type Pen = Omit<Span, 'text'> & { id: string };

/* eslint-disable no-control-regex -- These are the characters that a terminal acts on. */
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f]/;
const TOKEN = new RegExp(
  [
    // A command, such as a colour or a cursor move. It has no letter if it was cut short.
    /\x1b\[(?<parameters>[ -?]*)(?<command>[@-~]?)/,
    // A title, a link's address or a picture. If its end is missing, only the rest of the line is lost.
    /\x1b[\]PX^_][^\x07\x1b\x9c\n]*/,
    /\x1b(?<escape>[ -/]*[0-~])/,
    /[^]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);
/* eslint-enable no-control-regex */
const NOT_IN_XML = /[\p{Surrogate}\ufffe\uffff]/gu;

const penOf = (style: TextStyle, isStderr: boolean): Pen => ({ style, isStderr, id: `${isStderr} ${styleId(style)}` });
const PLAIN = penOf({}, false);

/** The text that is left on the screen. Text without control characters is returned as it is. */
export function visibleText(text: string): string {
  if (!CONTROL.test(text)) return text.replace(NOT_IN_XML, '\ufffd');
  return drawTerminal([{ text, isStderr: false }])
    .map(textOfLine)
    .join('\n');
}

export function textOfLine(line: Span[]): string {
  return line.map(({ text }) => text).join('');
}

/** The lines on the screen after these pieces. Text that ends with a newline has an empty last line. */
export function drawTerminal(pieces: Piece[]): Span[][] {
  const terminal = new Terminal();
  // The pieces are joined, since one may end in the middle of a sequence.
  const written = pieces.map(({ text }) => text).join('');
  let [next, end] = [0, 0];
  for (const { 0: token, index, groups = {} } of written.replace(NOT_IN_XML, '\ufffd').matchAll(TOKEN)) {
    for (let piece = pieces[next]; piece && index >= end; piece = pieces[++next]) {
      end += piece.text.length;
      terminal.pen = penOf(terminal.pen.style, piece.isStderr);
    }
    if (groups.command) terminal.command(groups.command, groups.parameters ?? '');
    else if (groups.escape) terminal.escape(groups.escape);
    else terminal.character(token);
  }
  const lines = terminal.screen.rows.map(spansOf);
  // Empty lines below the cursor were erased, and are no longer part of the output.
  return lines.slice(
    0,
    Math.max(
      terminal.screen.row,
      lines.findLastIndex((line) => line.length > 0),
    ) + 1,
  );
}

class Terminal {
  screen = new Screen<Pen>();
  pen = PLAIN;
  #saved = { row: 0, column: 0 };

  character(character: string): void {
    const { screen, pen } = this;
    if (character === '\n') screen.lineFeed(0);
    else if (character === '\v' || character === '\f') screen.lineFeed(screen.column);
    else if (character === '\r') screen.column = 0;
    else if (character === '\b') screen.column = Math.max(0, screen.column - 1);
    else if (character === '\t') screen.tab(pen);
    else if (!CONTROL.test(character)) screen.write(character, pen, pen.style.hidden);
  }

  escape(name: string): void {
    const { row, column } = this.screen;
    if (name === '7') this.#saved = { row, column };
    else if (name === '8') this.screen.moveTo(this.#saved.row, this.#saved.column);
    else if (name === 'M') this.screen.moveTo(row - 1, column);
    else if (name === 'c') [this.screen, this.pen] = [new Screen(), penOf({}, this.pen.isStderr)];
  }

  command(letter: string, parameters: string): void {
    // Other parameters mark a private command, such as the one that hides the cursor.
    if (/[^\d;:]/.test(parameters)) return;
    const { screen, pen } = this;
    const { row, column } = screen;
    const [first = 0, second = 0] = parameters.split(';', 2).map((number) => Number(number) || 0);
    const count = first || 1;
    if (letter === 'm') this.pen = penOf(applyStyleCodes(pen.style, parameters), pen.isStderr);
    else if (letter === 'A') screen.moveTo(row - count, column);
    else if (letter === 'B') screen.moveTo(row + count, column);
    else if (letter === 'C') screen.moveTo(row, column + count);
    else if (letter === 'D') screen.moveTo(row, column - count);
    else if (letter === 'E') screen.moveTo(row + count, 0);
    else if (letter === 'F') screen.moveTo(row - count, 0);
    else if (letter === 'G') screen.moveTo(row, count - 1);
    else if (letter === 'd') screen.moveTo(count - 1, column);
    else if (letter === 'H' || letter === 'f') screen.moveTo(count - 1, second - 1);
    else if (letter === 's' || letter === 'u') this.escape(letter === 's' ? '7' : '8');
    else if (letter === 'X') screen.erase(column, column + count);
    else if (letter === 'P') screen.remove(count);
    else if ((letter === 'K' || letter === 'J') && first <= 2) {
      // 0 erases from the cursor on, 1 up to the cursor, and 2 both.
      screen.erase(first === 0 ? column : 0, first === 1 ? column + 1 : Infinity);
      if (letter === 'J' && first !== 0) screen.eraseAbove();
      if (letter === 'J' && first !== 1) screen.eraseBelow();
    }
  }
}

function spansOf(row: Row<Pen>): Span[] {
  const spans: Span[] = [];
  let id: string | undefined;
  for (const cell of row.slice(0, row.findLastIndex(Boolean) + 1)) {
    const { text, pen } = cell ?? { text: ' ', pen: PLAIN };
    const last = spans.at(-1);
    if (last && pen.id === id) last.text += text;
    else spans.push({ text, style: pen.style, isStderr: pen.isStderr });
    id = pen.id;
  }
  return spans;
}
