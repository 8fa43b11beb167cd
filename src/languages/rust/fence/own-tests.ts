// The tests in an ordinary listing. `rustc main.rs` drops them unread, so they get a build of their own.
import { ownCode, programOf } from '../../../book/listings/listing.ts';
import type { RustListing } from '../options.ts';
import { skip, splitTopLevel, textOf } from '../shared/syntax/items.ts';
import { codeTokens } from '../shared/syntax/tokens.ts';
import { expandsToItems } from './inherit.ts';

/** `#[test]`, `#[tokio::test]` and their like, or a condition on `test`. */
const TEST_ATTRIBUTE = /^\[ ((\w+ )?(:: \w+ )*(:: )?(test|rstest|test_case) |cfg(_attr)? \( (.* )?test )/;

export function hasOwnTests(listing: RustListing): boolean {
  if (listing.options.testHarness || !listing.lines.some(({ text }) => text.includes('test'))) return false;
  const tokens = codeTokens(ownCode(listing));
  return tokens.some(({ text }, index) => {
    const start = index + (tokens[index + 1]?.text === '!' ? 2 : 1);
    return text === '#' && TEST_ATTRIBUTE.test(textOf(tokens.slice(start, skip(tokens, start))));
  });
}

/**
 * The program for `rustc --test`, with every line in its place. No test can be inside a function, so the `fn main` that
 * we added goes, and the statements with it. A module stands in for it where own items may shadow inherited ones.
 */
export function testProgramOf({ lines }: RustListing): string {
  const opening = lines.findIndex(({ origin }) => origin === 'added');
  if (opening < 0) return programOf({ lines });
  const inherits = lines.some(({ origin }) => origin === 'inherited');
  const bare = lines.map((line) => (line.origin === 'added' ? { ...line, text: '' } : line));
  const head = programOf({ lines: bare.slice(0, opening) });
  let body = programOf({ lines: bare.slice(opening) });

  const macros = splitTopLevel(head + body).filter(({ tokens }) => tokens[0]?.text === 'macro_rules');
  for (const part of splitTopLevel(body)) {
    if (part.kind !== 'statement' && (part.kind !== 'macro-call' || expandsToItems(part, macros))) continue;
    body = body.slice(0, part.start) + body.slice(part.start, part.end).replace(/[^\n]/g, ' ') + body.slice(part.end);
  }
  return inherits ? `${head}mod listing { #[allow(unused_imports)] use super::*;${body.slice(0, -1)}}\n` : head + body;
}
