// Beyond these limits the parser would take quadratic time, and the steps after it would run out of stack.
import type { Nodes } from 'mdast';
import { codeText } from 'micromark-core-commonmark';
import type { Construct, ConstructRecord, Extension, TokenizeContext } from 'micromark-util-types';

export const MAX_NESTING = 64;
export const MAX_MARKS = 1000;
export const MAX_BLOCKS = 2000;

/** Allows five columns of indentation per level, which is enough for any list. */
const MAX_MARKER_COLUMN = MAX_NESTING * 5;
const TOO_MANY_MARKERS = new RegExp(String.raw`(?:> ?|(?:[-*+]|\d{1,9}[.)])[ \t]{1,4}){${MAX_NESTING + 1}}`, 'y');
/** Blocks that are slow to parse: at the end of each one, the parser copies everything that it has read so far. */
const SLOW_BLOCK = />|(?:[-*+]|\d{1,9}[.)])\s|\[\^|[-=]+[ \t]*$/my;

/** Stops the parse at once. */
export class LimitError extends Error {
  readonly offset: number;
  readonly hint: string;

  constructor(offset: number, message: string, hint: string) {
    super(message);
    this.offset = offset;
    this.hint = hint;
  }
}

export function tooDeep(offset = 0): LimitError {
  const message = `Quotes, lists, tags, braces or emphasis are nested more than ${MAX_NESTING} deep here.`;
  return new LimitError(offset, message, 'Flatten them, or put the text in a fence.');
}

/** Parser constructs that never match. They run wherever markup may start, and throw if a limit is exceeded. */
export function limitGuards(source: () => string): Extension {
  const marks = new WeakMap<TokenizeContext['events'], number>();
  const blocks = new WeakMap<TokenizeContext['parser'], Set<number>>();
  const block: Construct = {
    tokenize(_effects, _ok, nok) {
      const { column, offset } = this.now();
      TOO_MANY_MARKERS.lastIndex = offset;
      if (column > MAX_MARKER_COLUMN || TOO_MANY_MARKERS.test(source())) throw tooDeep(offset);
      const starts = blocks.get(this.parser) ?? new Set();
      blocks.set(this.parser, starts);
      SLOW_BLOCK.lastIndex = offset;
      if (!SLOW_BLOCK.test(source()) || starts.add(offset).size <= MAX_BLOCKS) return nok;
      const message = `This file has more than ${MAX_BLOCKS} quotes, lists, footnotes, rules and underlined headings.`;
      throw new LimitError(offset, message, 'Split it into smaller files.');
    },
  };
  const inline: Construct = {
    tokenize(_effects, _ok, nok) {
      const [text, { offset }] = [source(), this.now()];
      const isRun = '*_'.includes(text.charAt(offset));
      let end = offset + 1;
      while (isRun && text[end] === text[offset]) end++;
      const count = (marks.get(this.events) ?? 0) + end - offset;
      marks.set(this.events, count);
      if (count <= MAX_MARKS) return nok;
      const message = `This paragraph has more than ${MAX_MARKS} of the marks [ ] * _ ~ < ! and \`.`;
      throw new LimitError(offset, message, 'Split it with blank lines, or put the text in a fence.');
    },
  };
  const at = (characters: string, guard: Construct): ConstructRecord =>
    Object.fromEntries([...characters].map((character) => [character.charCodeAt(0), guard]));
  // Without `previous`, the parser would also look for code in the middle of a run of backticks.
  const text = { ...at('[]*_~<!', inline), ...at('`', { ...inline, previous: codeText.previous }) };
  return { document: at('>-*+[0123456789', block), flow: at('-=', block), text };
}

/** Limits the nesting of braces, because MDX tries to parse an expression again at each `}`. */
export function checkBraces(source: string, start: number): void {
  for (let depth = 1, offset = start + 1; depth > 0 && offset < source.length; offset++) {
    if (source[offset] === '}') depth--;
    else if (source[offset] === '{' && ++depth > MAX_NESTING) throw tooDeep(start);
  }
}

export function checkDepth(node: Nodes, depth = 0): void {
  if (!('children' in node)) return;

  // A list and its item count as one level together, and a paragraph does not count.
  const isLevel = node.type !== 'listItem' && node.type !== 'paragraph';
  if (isLevel && depth > MAX_NESTING) throw tooDeep(node.position?.start.offset);
  for (const child of node.children) checkDepth(child, isLevel ? depth + 1 : depth);
}
