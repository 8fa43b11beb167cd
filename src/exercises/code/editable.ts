import type { Book } from '../../book/book.ts';
import { editableRequest } from '../../languages/rust/editable.ts';
import { findInterpreter, interpreterProbe } from '../../languages/rust/interpreter/index.ts';
import type { Provable } from '../../prove/job.ts';

/** Has the interpreter try each `editable` listing as written, and leaves the probe on the listing for rendering. */
export function editableProbes(book: Book): Provable[] {
  return book.pages
    .flatMap((page) => page.listings)
    .flatMap((listing) => {
      const request = editableRequest(listing, book.config.rust.edition);
      if (!request || listing.claim === 'ignore' || listing.role || !findInterpreter(book)) return [];
      return (listing.interpreterProbe = interpreterProbe(listing, request));
    });
}
