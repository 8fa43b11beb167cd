import { tokenizeRust, type RustToken } from './tokens.ts';

/** One top-level part of a listing. The syntax does not show whether a `macro-call` is an item or a statement. */
export interface TopLevel {
  kind: 'shebang' | 'inner-doc' | 'inner-attribute' | 'extern-crate' | 'use' | 'item' | 'macro-call' | 'statement';
  /** Offsets into the source, with the outer attributes and doc comments. */
  start: number;
  end: number;
  /** The outer attributes and the visibility. */
  prefix: RustToken[];
  /** The rest, without comments. */
  tokens: RustToken[];
}

const OUTER_DOC = /^(\/\/\/(?!\/)|\/\*\*(?![*/]))/;
const INNER_DOC = /^\/[/*]!/;
const QUALIFIERS = '((default|const|async|unsafe|safe|auto|extern( "[^"]*")?) )*';
const BRACED_ITEM = new RegExp(
  `^(${QUALIFIERS}(fn|impl|trait|mod|struct|enum) |(unsafe )?extern( "[^"]*")? \\{|union (?!as )\\p{ID_Start}|macro_rules ! )`,
  'u',
);
const MACRO_CALL = /^(:: )?([^ ]+ :: )*(?!(if|while|match|return|break) )[\p{ID_Continue}#]+ ! [({[]/u;
const LONGEST_ITEM_HEAD = 12;

/** Splits code at its top level. It needs only balanced brackets, and does its best without them. */
export function splitTopLevel(source: string): TopLevel[] {
  const tokens = tokenizeRust(source);
  const code = tokens.filter(({ kind }) => kind !== 'comment');
  const parts: TopLevel[] = [];
  let codeIndex = 0;
  let docStart: number | undefined;
  for (const token of tokens) {
    if (token.start < (parts.at(-1)?.end ?? 0)) continue;
    if (token.kind !== 'comment') {
      const part = readPart(code, codeIndex);
      parts.push({ ...part, start: docStart ?? part.start });
      codeIndex += part.prefix.length + part.tokens.length;
      docStart = undefined;
    } else if (OUTER_DOC.test(token.text)) docStart ??= token.start;
    else if (INNER_DOC.test(token.text) || token.text.startsWith('#')) {
      const kind = token.text.startsWith('#') ? 'shebang' : 'inner-doc';
      parts.push({ kind, start: token.start, end: token.end, prefix: [], tokens: [] });
    }
  }
  return parts;
}

/** Whether this is `fn main`, or a macro call that contains `fn main`. rustdoc accepts both. */
export function isMain({ kind, tokens }: TopLevel): boolean {
  if (kind !== 'item' && kind !== 'macro-call') return false;
  const first = kind === 'item' ? 0 : tokens.findIndex(({ text }) => text === '!') + 2;
  for (let index = first; index < tokens.length; index = skip(tokens, index)) {
    if (tokens[index]?.text === 'fn' && /^(r#)?main$/.test(tokens[index + 1]?.text ?? '')) return true;
  }
  return false;
}

/** The kind of the part that starts at `index`, ignoring its attributes and visibility. */
export function kindAt(tokens: RustToken[], index: number): TopLevel['kind'] {
  const head = headAt(tokens, skipPrefix(tokens, index));
  if (head.startsWith('extern crate ')) return 'extern-crate';
  if (head.startsWith('use ')) return 'use';
  if (BRACED_ITEM.test(head) || /^(type|static|const) (?![{|]|move )/.test(head)) return 'item';
  return MACRO_CALL.test(head) ? 'macro-call' : 'statement';
}

/** The index after the token at `index`, or after the whole group if that token opens one. */
export function skip(tokens: RustToken[], index: number): number {
  let depth = 0;
  do {
    const text = tokens[index++]?.text;
    if (text === '(' || text === '[' || text === '{') depth++;
    else if (text === ')' || text === ']' || text === '}') depth--;
  } while (depth > 0 && index < tokens.length);
  return index;
}

export function textOf(tokens: RustToken[]): string {
  return tokens.map(({ text }) => text).join(' ');
}

function readPart(code: RustToken[], first: number): TopLevel {
  const isInner = textOf(code.slice(first, first + 3)) === '# ! [';
  const body = isInner ? first : skipPrefix(code, first);
  const kind = isInner ? 'inner-attribute' : kindAt(code, body);
  const end = isInner ? skip(code, first + 2) : endOfPart(code, body, kind);
  const [start = 0, stop = 0] = [code[first]?.start, code[end - 1]?.end];
  return { kind, start, end: stop, prefix: code.slice(first, body), tokens: code.slice(body, end) };
}

function endOfPart(code: RustToken[], index: number, kind: TopLevel['kind']): number {
  const endsAtBrace = kind === 'statement' || kind === 'macro-call' || BRACED_ITEM.test(headAt(code, index));
  while (index < code.length) {
    const text = code[index]?.text;
    index = skip(code, index);
    if (text === ';') break;
    // A block before `>` or `,` is a const argument, as in `impl Buffer<{ 2 * 4 }>`.
    if (text === '{' && endsAtBrace && !/^[>,]$/.test(code[index]?.text ?? '')) break;
  }
  return index;
}

function skipPrefix(tokens: RustToken[], index: number): number {
  while (tokens[index]?.text === '#' && tokens[index + 1]?.text === '[') index = skip(tokens, index + 1);
  if (tokens[index]?.text !== 'pub') return index;
  return tokens[index + 1]?.text === '(' ? skip(tokens, index + 1) : index + 1;
}

function headAt(tokens: RustToken[], index: number): string {
  return textOf(tokens.slice(index, index + LONGEST_ITEM_HEAD));
}
