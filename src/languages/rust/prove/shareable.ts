// Decides whether a listing behaves the same as a module of a shared crate as it does when compiled separately.
// Compiling separately only costs time, so any doubtful listing is not shared. Searching the tokens for names is
// enough, because macros in stable Rust cannot create new identifiers.
import { type RustToken, tokenizeRust } from '../shared/syntax/tokens.ts';
import type { RustJob } from './job.ts';

/** The prefix of every name that a shared crate adds. */
export const SHARED_PREFIX = 'proofbook_shared';

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

const CONTEXT_DEPENDENT_NAMES = new Set([
  // The listing's position in the crate.
  ...words('super module_path include include_str include_bytes'),
  // Type names, which include the module path. The last two print a type name in their Debug output.
  ...words('type_name type_name_of_val TypeId type_id PhantomData MaybeUninit'),
  // The file name and the call stack.
  ...words('Location set_hook take_hook Backtrace backtrace'),
  // The arguments, the executable's path, and access to other processes and to files such as /proc/self.
  ...words('env fs path os Command'),
  // Symbols, and the addresses of functions and vtables.
  ...words('extern unsafe asm global_asm naked_asm ptr'),
]);
/** These are also common variable names, so they count only when used in a path. */
const ONLY_AS_PATHS = words('path');

/** Any other attribute may apply to the whole crate, or may mean something else on a function that is not `main`. */
const HARMLESS_ATTRIBUTES = words(`
  allow cfg cold default deprecated derive diagnostic doc inline must_use non_exhaustive repr rustfmt should_panic test`);

const CLOSERS: Partial<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

function canDetectSharedCrate(tokens: string[], index: number): boolean {
  const [before, token = '', after, further] = [-1, 0, 1, 2].map((offset) => tokens[index + offset]);
  if (ONLY_AS_PATHS.has(token)) return before === '::' || after === '::' || after === 'as';
  if (token === 'crate') return !(tokens[index - 2] === 'pub' && before === '(' && after === ')');
  if (token === 'file') return after === '!' || after === 'as';
  if (token !== '#') return CONTEXT_DEPENDENT_NAMES.has(token);
  if (after === '!') return further !== '[' || tokens[index + 3] !== 'allow';
  return after !== '[' || !HARMLESS_ATTRIBUTES.has(further ?? '');
}

/** Brackets must pair up, and the one `main` must be a plain function at the top. */
function hasPlainMain(tokens: string[]): boolean {
  const main = tokens.indexOf('main');
  if (main < 0 || main !== tokens.lastIndexOf('main')) return false;
  const open: string[] = [];
  for (const [index, token] of tokens.entries()) {
    if (index === main && open.length > 0) return false;
    const closer = CLOSERS[token];
    if (typeof closer === 'string') open.push(closer);
    else if (/^[)\]}]$/.test(token) && open.pop() !== token) return false;
  }
  const header = tokens.slice(main - 1, tokens.indexOf('{', main));
  const isPlain = header.slice(0, 4).join(' ') === 'fn main ( )' && !header.includes('where');
  return open.length === 0 && isPlain && [undefined, '}', ';', ']', 'pub'].includes(tokens[main - 2]);
}

/** The words of an `impl` header that are outside all angle brackets. */
function implHeader(tokens: string[], start: number): string[] {
  const header: string[] = [];
  let depth = 0;
  for (const token of tokens.slice(start + 1)) {
    if (depth < 0 || (depth === 0 && ['{', 'where', ';'].includes(token))) break;
    if (token === '<') depth += 1;
    else if (token === '>') depth -= 1;
    else if (depth === 0) header.push(token);
  }
  return header;
}

/**
 * An impl such as `impl Mul<Metres> for f64` is for a type and a trait that the listing does not define, so it would
 * affect type inference in every other listing of the crate.
 */
function hasLeakingImpl(tokens: string[]): boolean {
  const isOwn = ([name, ...rest]: string[], kinds: string[]): boolean =>
    rest.length === 0 && tokens.some((token, index) => token === name && kinds.includes(tokens[index - 1] ?? ''));
  return tokens.some((token, index) => {
    if (token !== 'impl') return false;
    const header = implHeader(tokens, index);
    if (header.includes('$')) return true;
    const split = header.indexOf('for');
    if (split < 0) return false;
    return !isOwn(header.slice(0, split), ['trait']) && !isOwn(header.slice(split + 1), ['struct', 'enum']);
  });
}

/** An item is appended to each listing, so the listing must not end with a dangling attribute or doc comment. */
function endsCleanly(tokens: RustToken[]): boolean {
  const isPlainComment = ({ kind, text }: RustToken): boolean => kind === 'comment' && /^\/\/(?![/!])/.test(text);
  return ['}', ';'].includes(tokens.findLast((token) => !isPlainComment(token))?.text ?? '');
}

/** `crates` are the names of the book's Cargo dependencies. */
export function canShare(job: RustJob, crates: string[]): boolean {
  if (job.options.crate || job.runsTests || job.options.standalone || job.options.uses.length > 0) return false;
  if (job.options.tests || job.stdin !== undefined || job.image) return false;
  // In the 2015 edition, paths start at the root of the crate.
  if (job.options.edition === '2015' || job.source.includes(SHARED_PREFIX)) return false;
  const all = tokenizeRust(job.source);
  // Lints about non-ASCII identifiers are reported only once per crate.
  if (all.some(({ kind, text }) => (kind === 'identifier' || kind === 'lifetime') && /\P{ASCII}/u.test(text))) {
    return false;
  }
  const tokens = all
    .filter(({ kind }) => kind !== 'comment')
    .map(({ kind, text }) => (kind === 'identifier' ? text.replace(/^r#/, '') : text));
  if (tokens.some((token, index) => crates.includes(token) || canDetectSharedCrate(tokens, index))) return false;
  return endsCleanly(all) && hasPlainMain(tokens) && !hasLeakingImpl(tokens);
}
