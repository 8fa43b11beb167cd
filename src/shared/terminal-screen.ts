// The grid of a terminal whose lines never wrap and never scroll out of reach.

/** How far the cursor can move into empty space, so that a huge move cannot make a huge page. */
const COLUMNS = 240;
const ROWS = 100;
const TAB_STOP = 8;

const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;
const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;
/** Two of these make one flag, two columns wide. */
const HALF_FLAG = /\p{Regional_Indicator}/u;

/** A wide character or a tab is in its first cell, and the other cells that it covers have no text. */
export interface Cell<Pen> {
  text: string;
  pen: Pen;
}

/** A cell is absent where nothing was written, or where it was erased. */
export type Row<Pen> = (Cell<Pen> | undefined)[];

export class Screen<Pen> {
  readonly rows: Row<Pen>[] = [[]];
  row = 0;
  column = 0;

  get #cells(): Row<Pen> {
    while (this.rows.length <= this.row) this.rows.push([]);
    return this.rows[this.row] ?? [];
  }

  write(character: string, pen: Pen, isHidden = false): void {
    const cells = this.#cells;
    const isAscii = character < '\x80';
    if (!isAscii && NO_WIDTH.test(character)) {
      if (isHidden) return;
      const before = cells[this.#startOf(this.column - 1)];
      if (before) return void (before.text += character);
    }
    const width = !isAscii && WIDE.test(character) && !HALF_FLAG.test(character) ? 2 : 1;
    this.#put(isHidden ? ' '.repeat(width) : character, width, pen);
  }

  /** A tab stays a tab at the end of a line. Elsewhere it only moves the cursor. */
  tab(pen: Pen): void {
    const width = TAB_STOP - (this.column % TAB_STOP);
    if (this.column >= this.#cells.length) this.#put('\t', width, pen);
    else this.column += width;
  }

  lineFeed(column: number): void {
    this.row++;
    this.column = Math.min(column, COLUMNS);
    while (this.rows.length <= this.row) this.rows.push([]);
  }

  moveTo(row: number, column: number): void {
    this.row = Math.max(0, Math.min(row, Math.max(this.rows.length, ROWS) - 1));
    this.column = Math.max(0, Math.min(column, Math.max(this.rows[this.row]?.length ?? 0, COLUMNS)));
  }

  /** Erases the columns of the cursor's line from `start` up to, but not including, `end`. */
  erase(start: number, end: number): void {
    const cells = this.#cells;
    this.#split(start);
    this.#split(end);
    if (end < cells.length) cells.fill(undefined, start, end);
    else cells.length = Math.min(start, cells.length);
  }

  /** Removes characters at the cursor, and closes the gap. */
  remove(count: number): void {
    this.erase(this.column, this.column + count);
    this.#cells.splice(this.column, count);
  }

  eraseAbove(): void {
    for (const cells of this.rows.slice(0, this.row)) cells.length = 0;
  }

  eraseBelow(): void {
    this.rows.length = Math.min(this.rows.length, this.row + 1);
  }

  #put(text: string, width: number, pen: Pen): void {
    const cells = this.#cells;
    this.#split(this.column);
    this.#split(this.column + width);
    for (let part = 0; part < width; part++) cells[this.column++] = { text: part === 0 ? text : '', pen };
  }

  #startOf(column: number): number {
    const cells = this.#cells;
    while (cells[column]?.text === '') column--;
    return column;
  }

  /** Blanks a wide character or a tab that is about to be cut in two just before `column`. */
  #split(column: number): void {
    const cells = this.#cells;
    if (cells[column]?.text !== '') return;
    let at = this.#startOf(column);
    do cells[at++] = undefined;
    while (cells[at]?.text === '');
  }
}
