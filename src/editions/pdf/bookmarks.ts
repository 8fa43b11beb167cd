import { PDFHexString, PDFName, type PDFDocument, type PDFRef } from '@cantoo/pdf-lib';
import type { OutlineEntry } from './contents.ts';
import type { PageNumbers } from './page-numbers.ts';

/** Writes the PDF outline. Chromium's own outline would list every heading, without chapter numbers or parts. */
export function addBookmarks({ context, catalog }: PDFDocument, outline: OutlineEntry[], pages: PageNumbers): void {
  function addLevel(entries: OutlineEntry[], parent: PDFRef): { First?: PDFRef; Last?: PDFRef; Count: number } {
    const items = entries.filter(({ id }) => pages.has(id)).map((entry) => ({ ...entry, ref: context.nextRef() }));
    for (const [index, { id, title, number, children, ref }] of items.entries()) {
      const { Count, ...below } = addLevel(children, ref);
      const bookmark = context.obj({
        Title: PDFHexString.fromText(number ? `${number} ${title}` : title),
        Dest: PDFName.of(id),
        Parent: parent,
        Prev: items[index - 1]?.ref,
        Next: items[index + 1]?.ref,
        ...below,
        // A negative count makes the entry start collapsed.
        Count: -Count || undefined,
      });
      context.assign(ref, bookmark);
    }
    return { First: items[0]?.ref, Last: items.at(-1)?.ref, Count: items.length };
  }

  const root = context.nextRef();
  context.assign(root, context.obj({ Type: 'Outlines', ...addLevel(outline, root) }));
  catalog.set(PDFName.of('Outlines'), root);
  catalog.set(PDFName.of('PageMode'), PDFName.of('UseOutlines'));
}
