import type { Element } from 'hast';
import { h } from 'hastscript';
import { toString } from 'mdast-util-to-string';
import type { Failure } from '../book/error-index.ts';
import { urlOf } from '../book/urls.ts';
import { visibleText } from '../shared/terminal.ts';
import type { RenderContext } from './context.ts';
import { labelText } from './labels.ts';

/** Lists the listings that fail with one error code, each with the first line of the compiler's message. */
export function errorEntry(
  code: string | undefined,
  failures: Failure[],
  { book, base, verdicts }: RenderContext,
): Element {
  return h(
    'ul.error-entry',
    // A search for an error code should find the listings, not this index.
    { dataPagefindIgnore: '' },
    failures.map(({ chapter, fence }) => {
      const { listing, numbered } = fence.data ?? {};
      const diagnostics = visibleText((listing && verdicts.get(listing)?.diagnostics) ?? '');
      const message = listing && book.languages.get(listing.language)?.errorHeadline?.(diagnostics, code);
      const name = labelText(numbered?.label ?? chapter.label, book.config.strings);
      // Outside a numbered chapter, "Listing 1" does not say where it is.
      const place = numbered?.label && chapter.label.kind === 'text' ? `${chapter.title}, ${name}` : name;
      const link = h('a', { href: urlOf(base, chapter.route, numbered?.id) }, place);
      return h('li', [link, ' ', toString(numbered?.caption), message && h('samp', message)]);
    }),
  );
}
