// Expands a listing's derives and its own macros. Each use gets a marker on both sides, to find it in rustc's output.
import { skip, splitTopLevel } from '../shared/syntax/items.ts';
import type { RustToken } from '../shared/syntax/tokens.ts';
import { Source } from './definitions.ts';
import { markOwnVariables } from './hygiene.ts';
import { UnreadableOutput, type Views } from './record.ts';
import { restoreMacros, SHADOW_MACROS, STD_MACROS, tidyExpansion } from './tidy-expansion.ts';

interface Use {
  start: number;
  end: number;
  /** What the reader is told was expanded. */
  text: string;
  form: 'derive' | 'items' | 'expression';
}

const BUILT_IN_ATTRIBUTES =
  /^(allow|warn|deny|forbid|expect|cfg|cfg_attr|doc|inline|cold|repr|must_use|deprecated|non_exhaustive|test|should_panic|ignore|track_caller|no_mangle|unsafe|export_name|link\w*|macro_\w+|path|default|used|target_feature|global_allocator|proc_macro\w*|rustfmt|clippy|diagnostic|automatically_derived)$/;
const KEYWORDS = /^(if|while|match|return|break|in|else|let|mut|for)$/;

function endOfItem(tokens: RustToken[], index: number): number {
  while (index < tokens.length && ![';', '{'].includes(tokens[index]?.text ?? '')) index = skip(tokens, index);
  return skip(tokens, index);
}

/** An item's attributes start at `index`. */
function attributeUse({ tokens, text }: Source, index: number): Use | undefined {
  const expanding: string[] = [];
  let [at, form]: [number, Use['form']] = [index, 'derive'];
  for (; tokens[at]?.text === '#' && tokens[at + 1]?.text === '['; at = skip(tokens, at + 1)) {
    const written = text.slice(tokens[at]?.start, tokens[skip(tokens, at + 1) - 1]?.end);
    const name = /^#\[cfg_attr\b.*\bderive\(/s.test(written) ? 'derive' : (tokens[at + 2]?.text ?? '');
    // After a derive, an unknown attribute is one of its helpers.
    if (BUILT_IN_ATTRIBUTES.test(name) || (name !== 'derive' && expanding.length > 0)) continue;
    if (name !== 'derive') form = 'items';
    expanding.push(written);
  }
  if (expanding.length === 0) return undefined;
  // A doc comment before the attributes may end up on the marker, which does no harm.
  return {
    start: tokens[index]?.start ?? 0,
    end: tokens[endOfItem(tokens, at) - 1]?.end ?? 0,
    text: expanding.join(' '),
    form,
  };
}

function macroUse({ tokens, text }: Source, name: number): Use | undefined {
  let first = name;
  while (tokens[first - 1]?.text === '::') first -= tokens[first - 2]?.kind === 'identifier' ? 2 : 1;
  const after = skip(tokens, name + 2);
  const [before = ';', next = ''] = [tokens[first - 1]?.text, tokens[after]?.text];
  const [start = 0, end = 0] = [tokens[first]?.start, tokens[after - 1]?.end];
  const call = text.slice(start, end);
  const startsStatement = [';', '{', '}', ']'].includes(before);
  if (startsStatement && next === ';') return { start, end: tokens[after]?.end ?? end, text: call, form: 'items' };
  if (startsStatement && tokens[name + 2]?.text === '{' && next !== '.')
    return { start, end, text: call, form: 'items' };
  return { start, end, text: call, form: 'expression' };
}

function findUses(source: Source): Use[] {
  const { tokens } = source;
  const defined = tokens.flatMap(({ text }, index) => (text === 'macro_rules' ? (tokens[index + 2]?.text ?? []) : []));
  const uses: Use[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const { text, kind, start } = tokens[index] as RustToken;
    if (start < (uses.at(-1)?.end ?? 0)) continue;
    if (text === 'macro_rules') index = skip(tokens, index + 3) - 1;
    const isMacro =
      kind === 'identifier' &&
      !KEYWORDS.test(text) &&
      tokens[index + 1]?.text === '!' &&
      /^[([{]$/.test(tokens[index + 2]?.text ?? '');
    const isOwn = isMacro && text !== 'macro_rules' && (defined.includes(text) || !STD_MACROS.has(text));
    const use = isOwn ? macroUse(source, index) : text === '#' ? attributeUse(source, index) : undefined;
    if (use) uses.push(use);
  }
  return uses;
}

function withMarkers(text: string, uses: Use[]): string {
  const marked = uses.reduceRight((code, { start, end, form }, index) => {
    const [open, close] =
      form === 'expression'
        ? [`().__pb_use${index}(`, ')']
        : [`const __PB_START${index}: () = (); `, ` const __PB_END${index}: () = ();`];
    return code.slice(0, start) + open + code.slice(start, end) + close + code.slice(end);
  }, text);
  const head =
    splitTopLevel(text).findLast(({ kind }) => ['shebang', 'inner-doc', 'inner-attribute'].includes(kind))?.end ?? 0;
  return `${marked.slice(0, head)}\n${SHADOW_MACROS}${marked.slice(head)}`;
}

/** The text between a use's markers, with the indent of its first line. It is absent if `cfg` has removed the use. */
function codeOf({ text, tokens }: Source, { form }: Use, index: number): string | undefined {
  const at = tokens.findIndex(
    (token) => token.text === (form === 'expression' ? `__pb_use${index}` : `__PB_START${index}`),
  );
  if (at < 0) return undefined;
  if (form === 'expression') {
    const start = tokens[at + 2]?.start ?? 0;
    const code = text.slice(start, tokens[skip(tokens, at + 1) - 2]?.end);
    // rustc indents a block from the place where it starts, which may be far along a line.
    return (/\n( *).*$/.exec(code)?.[1] ?? '') + code;
  }
  const afterMarker = endOfItem(tokens, at);
  // A derive leaves the type as it is, and adds its impls after it.
  const first = form === 'derive' ? endOfItem(tokens, afterMarker) : afterMarker;
  const last = tokens.findIndex((token) => token.text === `__PB_END${index}`) - 2;
  return last < first ? '' : text.slice(tokens[first - 1]?.end, tokens[last]?.end);
}

/** `expand` gives rustc's expansion of a program, or `undefined` if rustc refuses it. */
export async function findExpansions(
  source: Source,
  expand: (program: string, withHygiene?: boolean) => Promise<string | undefined>,
): Promise<Views['expansion']> {
  let uses = findUses(source);
  if (uses.length === 0) return [];
  let output = await expand(withMarkers(source.text, uses));
  if (output === undefined) {
    // A macro may also stand for a type or a pattern, around which a marker is a syntax error.
    const alone = await Promise.all(uses.map((use) => expand(withMarkers(source.text, [use]))));
    uses = uses.filter((_, index) => alone[index] !== undefined);
    output = await expand(withMarkers(source.text, uses));
  }
  if (output === undefined) throw new UnreadableOutput("rustc could not expand the listing's macros one by one.");
  const withContexts = uses.some(({ form }) => form !== 'derive')
    ? await expand(withMarkers(source.text, uses), true)
    : undefined;
  const expanded = new Source(restoreMacros(withContexts ? markOwnVariables(output, withContexts) : output));
  return uses.flatMap((use, index) => {
    const code = tidyExpansion(codeOf(expanded, use, index) ?? '');
    return code ? { line: source.positionOf(use.start).line, text: use.text.replace(/\s+/g, ' '), code } : [];
  });
}
