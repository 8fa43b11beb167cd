// Keeps the standard library's noise out of an expansion.
import { skip, splitTopLevel } from '../shared/syntax/items.ts';
import { codeTokens, linesInsideStrings, tokenizeRust } from '../shared/syntax/tokens.ts';

const words = (text: string): string[] => text.trim().split(/\s+/);

/** Their arguments are expressions, in which the listing's own macros are still expanded. */
const KEPT = words(`print println eprint eprintln format write writeln panic todo unimplemented unreachable dbg
  assert assert_eq assert_ne debug_assert debug_assert_eq debug_assert_ne`);

export const STD_MACROS = new Set([
  ...KEPT,
  ...words(`vec matches format_args concat stringify line column file module_path env option_env cfg include include_str
    include_bytes compile_error thread_local asm global_asm offset_of addr_of addr_of_mut pin ready try`),
]);

/** These turn the standard macros into method calls, which rustc prints as they are, and which `restoreMacros` turns back. */
export const SHADOW_MACROS = [
  ...KEPT.map((name) => `macro_rules! ${name} { ($($e:expr),* $(,)?) => { ().__pb_std_${name}($($e),*) } }`),
  'macro_rules! vec { ($($t:tt)*) => { ().__pb_std_vec([$($t)*]) } }',
].join(' ');

/** Added to the name of a variable that is a macro's own. */
export const OWN_VARIABLE = '__pb_own';

export function restoreMacros(code: string): string {
  const tokens = codeTokens(code);
  const edits = tokens.flatMap(({ text, end }, index) => {
    const name = /^__pb_std_(\w+)/.exec(text)?.[1];
    const [start = 0, close] = [tokens[index - 3]?.start, name && tokens[skip(tokens, index + 1) - 1]];
    if (!name || !close) return [];
    return name === 'vec'
      ? [
          { start, end: end + 1, text: 'vec!' },
          { ...close, text: '' },
        ]
      : [{ start, end, text: `${name}!` }];
  });
  return applyEdits(code, edits);
}

export function applyEdits(code: string, edits: { start: number; end: number; text: string }[]): string {
  return edits
    .sort((a, b) => b.start - a.start)
    .reduce((all, { start, end, text }) => all.slice(0, start) + text + all.slice(end), code);
}

const HIDDEN_TRAIT = /\b(StructuralPartialEq|StructuralEq|TrivialClone)\b/;
const NOISY_LINE =
  /^ *(#\[(automatically_derived|inline|doc\(hidden\)|coverage\(off\)|no_coverage|allow\(.*\))\]|let _: ::core::\w+::AssertParamIs.*;)\n/gm;
const LINE_LENGTH = 80;

function tidyStandardDerive(item: string): string {
  if (HIDDEN_TRAIT.test(item)) return '';
  // `Eq` has one hidden method, which is never called.
  const withoutHidden = item.replace(/(impl.* ::core::cmp::Eq for [^{]*)\{[^]*\}/, '$1{}');
  return withoutHidden
    .replace(NOISY_LINE, '')
    .replace(
      /::core::option::Option::(?=Some|None)|::core::(?:option|clone|marker|cmp|default|hash)::|::core::(?=\w)/g,
      '',
    )
    .replace(/\{ \}/g, '{}');
}

/** rustc has broken the lines to suit the longer paths. */
function rejoin(lines: string[]): string[] {
  const joined: string[] = [];
  for (const line of lines) {
    const last = joined.at(-1) ?? ';';
    const isInParentheses = last.split('(').length > last.split(')').length;
    const goesOn =
      !/[{};\]]$/.test(last) && (!last.endsWith(',') || isInParentheses) && !line.trimStart().startsWith('}');
    const whole = `${last} ${line.trimStart()}`;
    if (goesOn && whole.length <= LINE_LENGTH) joined[joined.length - 1] = whole;
    else joined.push(line);
  }
  return joined;
}

export function tidyExpansion(code: string): string {
  // rustc puts the listing's comments near where they were, which is often the wrong place.
  const comments = tokenizeRust(code).flatMap((token) => (token.kind === 'comment' ? { ...token, text: '' } : []));
  const plain = applyEdits(code, comments);
  const derives = splitTopLevel(plain).flatMap(({ start, end }) => {
    const from = plain.lastIndexOf('\n', start) + 1;
    const item = plain.slice(from, end);
    return /#\[automatically_derived\][^{]*\bimpl\b[^{]* ::core::/.test(item)
      ? { start: from, end, text: tidyStandardDerive(item) }
      : [];
  });
  const tidied = applyEdits(plain, derives).replaceAll(OWN_VARIABLE, ' /* macro */');
  if (linesInsideStrings(tidied).size > 0) return tidied.trim();
  const lines = tidied
    .split('\n')
    .map((line) => line.trimEnd())
    .filter((line) => line !== '');
  const indent = Math.min(...lines.map((line) => line.search(/\S/)));
  return rejoin(lines.map((line) => line.slice(indent))).join('\n');
}
