import { programOf, type ProgramLine } from '../../../book/listings/listing.ts';
import { importedPaths } from '../shared/syntax/imports.ts';
import { isMain, kindAt, splitTopLevel, textOf, type TopLevel } from '../shared/syntax/items.ts';

export interface Inheritance {
  /** These must come before every item. */
  innerAttributes: ProgramLine[];
  items: ProgramLine[];
}

/**
 * The code that a listing inherits from an earlier program: its items, without `fn main` or statements. `ownParts` is
 * the listing's own top-level code. Imports that it repeats are left out, since Rust rejects a name imported twice.
 */
export function inherit(earlier: ProgramLine[], ownParts: TopLevel[]): Inheritance {
  const written = earlier.filter(({ origin }) => origin !== 'added');
  const source = programOf({ lines: written });
  const parts = splitTopLevel(source);
  const isFunctionBody = written.length < earlier.length || parts.some(({ kind }) => kind === 'statement');
  const endOfInherited = programOf({ lines: written.slice(0, written.findLastIndex(isInherited) + 1) }).length;
  const macros = parts.filter(({ tokens }) => tokens[0]?.text === 'macro_rules');
  const isItem = (part: TopLevel): boolean =>
    part.kind === 'macro-call'
      ? !isFunctionBody || part.end <= endOfInherited || expandsToItems(part, macros)
      : !['statement', 'shebang', 'inner-doc'].includes(part.kind);

  const declared = new Set(ownParts.flatMap((part) => declarationsOf(part).map((it) => keyOf(part, it))));
  let innerAttributes = '';
  let items = '';
  // The order stays as written, since a `macro_rules!` is visible only below itself.
  const kept = parts.filter((part) => isItem(part) && !isMain(part));
  for (const [index, part] of kept.entries()) {
    const all = declarationsOf(part);
    const fresh = all.filter((it) => !declared.has(keyOf(part, it)));
    for (const it of fresh) declared.add(keyOf(part, it));
    let text = `${source.slice(part.start, part.end)}\n`;
    if (fresh.length < all.length) {
      const prefix = source.slice(part.start, part.tokens[0]?.start);
      text = fresh.map((path) => `${prefix}use ${path};\n`).join('');
    }
    if (part.kind === 'inner-attribute') innerAttributes += text;
    else if (text !== '') items += part.kind === 'use' && kept[index + 1]?.kind === 'use' ? text : `${text}\n`;
  }
  return { innerAttributes: linesOf(innerAttributes), items: linesOf(items) };
}

function isInherited({ origin }: ProgramLine): boolean {
  return origin === 'inherited';
}

function linesOf(text: string): ProgramLine[] {
  const lines = text.split('\n').slice(0, -1);
  return lines.map((line) => ({ text: line, hidden: true, origin: 'inherited' }));
}

/** The imports, `extern crate`s or inner attributes in `part`. A crate needs each of these only once. */
function declarationsOf({ kind, tokens }: TopLevel): string[] {
  if (kind === 'use') return importedPaths(tokens);
  return kind === 'extern-crate' || kind === 'inner-attribute' ? [textOf(tokens)] : [];
}

function keyOf({ prefix }: TopLevel, declaration: string): string {
  return `${textOf(prefix)} ${declaration}`;
}

/**
 * Guesses whether a macro call expands to items. If the program defines the macro, this looks at how its rules begin.
 * Otherwise it uses the convention that macros for items are called with braces.
 */
export function expandsToItems({ tokens }: TopLevel, macros: TopLevel[]): boolean {
  const bang = tokens.findIndex(({ text }) => text === '!');
  const name = tokens[bang - 1]?.text;
  const rules = macros.findLast((macro) => macro.tokens[2]?.text === name)?.tokens;
  if (!rules) return name === 'thread_local' || tokens[bang + 1]?.text === '{';
  return rules.some(({ text }, index) => {
    if (text !== '=>') return false;
    let first = index + 2;
    while (rules[first]?.text === '$' && rules[first + 1]?.text === '(') first += 2;
    if (rules[first]?.text === '$' && rules[first + 1]?.text === 'vis') first += 2;
    return kindAt(rules, first) === 'item';
  });
}
