import { programOf, type ProgramLine } from '../../book/listings/listing.ts';
import type { RustListing } from './options.ts';
import type { RustRequest } from './shared/request.ts';
import { linesInsideStrings } from './shared/syntax/tokens.ts';

/** The code that a reader edits and runs, or `undefined` if the listing is not a standalone program. */
export function editableRequest({ lines, options }: RustListing): RustRequest | undefined {
  const { crate, testHarness, uses, edition } = options;
  if (crate || testHarness || uses.length > 0) return undefined;
  // The inherited lines become the prelude only if they come first. A listing's own crate attributes may precede them.
  const inherited = lines.filter(({ origin }) => origin === 'inherited').length;
  const cut = lines.slice(0, inherited).every(({ origin }) => origin === 'inherited') ? inherited : 0;
  const code = indentWrapped(
    lines.slice(cut).filter(({ origin, text }) => origin !== 'added' || !text.startsWith('#')),
  );
  return { code, prelude: cut > 0 ? programOf({ lines: lines.slice(0, cut) }) : undefined, edition };
}

/** Indents the code inside the generated `fn main`, since the editor shows that function. */
function indentWrapped(lines: ProgramLine[]): string {
  const inString = linesInsideStrings(programOf({ lines }));
  const opening = lines.findIndex(({ origin }) => origin === 'added');
  const isInside = (index: number): boolean => opening >= 0 && index > opening && index < lines.length - 1;
  const indented = lines.map((line, index) =>
    isInside(index) && line.text !== '' && !inString.has(index) ? { ...line, text: `    ${line.text}` } : line,
  );
  return programOf({ lines: indented });
}
