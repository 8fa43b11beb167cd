import type { Element } from 'hast';
import { h } from 'hastscript';
import { programOf, type Listing, type ProgramLine } from '../../book/listings/listing.ts';
import type { Verdicts } from '../../prove/proof.ts';
import type { EditableListing } from '../../reader/editor/listing-editor.ts';
import type { RenderContext } from '../../render/context.ts';
import type { RunRequest } from '../../shared/run.ts';
import { linesInsideStrings } from './shared/syntax/tokens.ts';

/** What a reader edits and runs. There is none for a listing that is not a program by itself. */
export function editableRequest(listing: Listing, defaultEdition: string): RunRequest | undefined {
  const { editable, language, crate, testHarness, uses, lines, edition = defaultEdition } = listing;
  if (!editable || language !== 'rust' || crate || testHarness || uses.length > 0) return undefined;
  // A listing's own crate attributes come before what it inherits, and then there is no line to cut at.
  const inherited = lines.filter(({ origin }) => origin === 'inherited').length;
  const cut = lines.slice(0, inherited).every(({ origin }) => origin === 'inherited') ? inherited : 0;
  const code = indentWrapped(
    lines.slice(cut).filter(({ origin, text }) => origin !== 'added' || !text.startsWith('#')),
  );
  return { code, prelude: cut > 0 ? programOf({ lines: lines.slice(0, cut) }) : undefined, edition };
}

/** The editor shows the `fn main` that was put around the code, so the code is indented to suit. */
function indentWrapped(lines: ProgramLine[]): string {
  const inString = linesInsideStrings(programOf({ lines }));
  const opening = lines.findIndex(({ origin }) => origin === 'added');
  const isInside = (index: number): boolean => opening >= 0 && index > opening && index < lines.length - 1;
  const indented = lines.map((line, index) =>
    isInside(index) && line.text !== '' && !inString.has(index) ? { ...line, text: `    ${line.text}` } : line,
  );
  return programOf({ lines: indented });
}

export function interpreterAgreesOn(listing: Listing, verdicts: Verdicts): boolean {
  const real = verdicts.get(listing);
  const interpreted = listing.interpreterProbe && verdicts.get(listing.interpreterProbe);
  if (!real || !interpreted) return false;
  if (real.outcome === 'compiled') return interpreted.outcome !== 'rejected';
  if (real.outcome !== interpreted.outcome) return false;
  if (real.outcome === 'rejected') return real.errorCodes.join() === interpreted.errorCodes.join();
  return listing.varies || real.stdout === interpreted.stdout;
}

export function editButton(listing: Listing, { book, verdicts }: RenderContext): Element | undefined {
  const { strings, rust } = book.config;
  const request = editableRequest(listing, rust.edition);
  const interpreter = interpreterAgreesOn(listing, verdicts);
  if (!request || !(interpreter || listing.playground)) return undefined;
  const editable: EditableListing = { request, interpreter, playground: listing.playground };
  const data = { dataEditable: JSON.stringify(editable), dataOtherLabel: strings.closeEditor };
  return h('button', { type: 'button', dataAction: 'edit', dataFailed: strings.editorFailed, ...data }, strings.edit);
}
