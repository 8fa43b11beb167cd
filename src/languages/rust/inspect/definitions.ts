// Finds a function's text in the listing, from the line that the compiler gives for it.
import { skip } from '../shared/syntax/items.ts';
import { codeTokens, type RustToken } from '../shared/syntax/tokens.ts';

export interface Definition {
  lines: [number, number];
  /** Its impl is for every type that meets some bounds. */
  isBlanket: boolean;
}

export class Source {
  readonly text: string;
  readonly tokens: RustToken[];
  readonly #lineStarts: number[];

  constructor(text: string) {
    this.text = text;
    this.tokens = codeTokens(text);
    this.#lineStarts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  }

  /** The line counts from 1, and the column from 0. */
  positionOf(offset: number): { line: number; column: number } {
    const index = this.#lineStarts.findLastIndex((start) => start <= offset);
    return { line: index + 1, column: offset - (this.#lineStarts[index] ?? 0) };
  }

  /** For a line and a column in bytes, both from 1. */
  offsetOf(line: number, column: number): number {
    const start = this.#lineStarts[line - 1] ?? 0;
    return start + Buffer.from(this.text.slice(start, this.#lineStarts[line])).toString('utf8', 0, column - 1).length;
  }

  /** Returns `undefined` if no such `fn` is written on that line, as for a derived one. A macro may supply the name. */
  findFunction(name: string, line: number): Definition | undefined {
    const { tokens } = this;
    const found = tokens.flatMap(({ text, start }, index) => {
      const isNamed = text === 'fn' && [name, `r#${name}`, '$'].includes(tokens[index + 1]?.text ?? '');
      return isNamed && this.positionOf(start).line === line ? (this.#definitionAt(index, line) ?? []) : [];
    });
    const [first] = found;
    return first && { ...first, isBlanket: found.every(({ isBlanket }) => isBlanket) };
  }

  /** The lines of the closure or async body that starts on `line`. Only a body in braces is followed beyond that line. */
  closureLines(line: number): [number, number] {
    const onLine = this.tokens.flatMap(({ start }, index) => (this.positionOf(start).line === line ? index : []));
    const bar = onLine.find((index) => ['|', 'async', ')'].includes(this.tokens[index]?.text ?? '')) ?? Infinity;
    const last = onLine.at(-1) ?? 0;
    return [line, last > bar && this.tokens[last]?.text === '{' ? this.#lastLineOf(last) : line];
  }

  #lastLineOf(group: number): number {
    return this.positionOf(this.tokens[skip(this.tokens, group) - 1]?.start ?? 0).line;
  }

  #definitionAt(index: number, line: number): Definition | undefined {
    const { tokens } = this;
    let brace = index;
    while (brace < tokens.length && !['{', ';'].includes(tokens[brace]?.text ?? '')) brace = skip(tokens, brace);
    return tokens[brace]?.text === '{'
      ? { lines: [line, this.#lastLineOf(brace)], isBlanket: this.#isInBlanketImpl(index) }
      : undefined;
  }

  #isInBlanketImpl(index: number): boolean {
    const { tokens } = this;
    const block = tokens.findLastIndex(({ text }, at) => at < index && text === '{' && skip(tokens, at) > index);
    const start = tokens.findLastIndex(({ text }, at) => at < block && ['impl', '{', '}'].includes(text));
    const head = tokens
      .slice(start, block)
      .map(({ text }) => text)
      .join(' ');
    const type = /^impl < .* for (?:& (?:'\S+ )?(?:mut )?)?([^\s:]+)(?: where .*)?$/.exec(head)?.[1];
    return type !== undefined && this.#parametersOf(start).includes(type);
  }

  /** The names in `impl<…>`. */
  #parametersOf(impl: number): string[] {
    const names: string[] = [];
    for (let index = impl + 1, depth = 0; index < this.tokens.length; index = skip(this.tokens, index)) {
      const text = this.tokens[index]?.text;
      if (text === '<') depth++;
      else if (text === '>' && --depth === 0) break;
      if (depth === 1 && (text === '<' || text === ',')) names.push(this.tokens[index + 1]?.text ?? '');
    }
    return names;
  }
}
