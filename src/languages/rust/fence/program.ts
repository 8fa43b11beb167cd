import { programOf, type ProgramLine } from '../../../book/listings/listing.ts';
import { isMain, splitTopLevel, textOf, type TopLevel } from '../shared/syntax/items.ts';
import { tokenizeRust } from '../shared/syntax/tokens.ts';
import { readRustLines } from './hidden-lines.ts';
import { inherit } from './inherit.ts';

export interface ProgramOptions {
  /** The lines of an earlier program. Its items are put in scope; its `fn main` and its statements are left out. */
  inherited?: ProgramLine[];
  /** Whether to wrap code that has no `fn main` in one. Defaults to true. */
  wrap?: boolean;
}

const CRATE_LEVEL: TopLevel['kind'][] = ['shebang', 'inner-doc', 'inner-attribute'];

/** Makes a whole program from the text of a Rust fence. */
export function assembleRust(code: string, options: ProgramOptions = {}): ProgramLine[] {
  return completeProgram(readRustLines(code), options);
}

/** Like `assembleRust`, for lines that are already marked as hidden or visible. */
export function completeProgram(own: ProgramLine[], { inherited = [], wrap = true }: ProgramOptions): ProgramLine[] {
  if (!wrap && inherited.length === 0) return own;
  const parts = splitTopLevel(programOf({ lines: own }));
  const wraps = wrap && !parts.some(isMain);
  if (!wraps && inherited.length === 0) return own;

  const [head, code] = splitAfter(own, leading(parts, CRATE_LEVEL).at(-1)?.end);
  const shebang = head.splice(0, parts[0]?.kind === 'shebang' ? 1 : 0);
  const { innerAttributes, items } = inherit(inherited, wraps ? outsideMain(parts) : parts);
  return [...shebang, ...innerAttributes, ...head, ...items, ...(wraps ? wrapInMain(code, items.length > 0) : code)];
}

function leading(parts: TopLevel[], kinds: TopLevel['kind'][]): TopLevel[] {
  const end = parts.findIndex(({ kind }) => !kinds.includes(kind));
  return end < 0 ? parts : parts.slice(0, end);
}

/**
 * The parts that stay outside the generated `fn main`: crate attributes and `extern crate`s. Items before an
 * `extern crate` also stay outside, so that the order of lines does not change.
 */
function outsideMain(parts: TopLevel[]): TopLevel[] {
  const items = leading(parts, [...CRATE_LEVEL, 'extern-crate', 'use', 'item']);
  const lastCrate = items.findLastIndex(({ kind }) => kind === 'extern-crate');
  return lastCrate < 0 ? leading(parts, CRATE_LEVEL) : items.slice(0, lastCrate + 1);
}

/** Cuts at the end of the line that holds `offset`, or at `offset` itself if more code follows on that line. */
function splitAfter(lines: ProgramLine[], offset: number | undefined): [ProgramLine[], ProgramLine[]] {
  if (offset === undefined) return [[], lines];
  const before = programOf({ lines }).slice(0, offset).split('\n');
  const index = before.length - 1;
  const line = lines[index];
  const head = before[index] ?? '';
  const tail = line?.text.slice(head.length).trimStart() ?? '';
  const isOnlyComments = tokenizeRust(tail).every(({ text }) => /^\/\/(?!\/)|^\/\*[^*].*\*\/$/.test(text));
  if (!line || isOnlyComments) return [lines.slice(0, index + 1), lines.slice(index + 1)];
  return [
    [...lines.slice(0, index), { ...line, text: head }],
    [{ ...line, text: tail }, ...lines.slice(index + 1)],
  ];
}

function wrapInMain(code: ProgramLine[], inheritsItems: boolean): ProgramLine[] {
  const parts = splitTopLevel(programOf({ lines: code }));
  const [outside, body] = splitAfter(code, outsideMain(parts).at(-1)?.end);
  const returnsResult = textOf(parts.at(-1)?.tokens.slice(-4) ?? []) === '( ( ) )';
  // The generated `fn main` makes an `impl` for an inherited type non-local, so that warning is turned off.
  const hasOuterImpl = inheritsItems && parts.some(({ tokens }) => /^(unsafe )?impl /.test(textOf(tokens.slice(0, 3))));
  const opening = [
    ...(hasOuterImpl ? ['#[allow(non_local_definitions)]'] : []),
    'fn main() {',
    ...(returnsResult ? ['fn _inner() -> core::result::Result<(), impl core::fmt::Debug> {'] : []),
  ];
  const closing = returnsResult ? ['}', '_inner().unwrap()', '}'] : ['}'];
  const added = (text: string): ProgramLine => ({ text, hidden: true, origin: 'added' });
  return [...outside, ...opening.map(added), ...body, ...closing.map(added)];
}
