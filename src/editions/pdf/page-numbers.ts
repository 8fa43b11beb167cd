import { PDFArray, PDFDict, PDFName, type PDFDocument, type PDFObject } from '@cantoo/pdf-lib';
import type { Element } from 'hast';
import { selectAll } from 'hast-util-select';
import { h } from 'hastscript';
import { format } from '../../shared/format.ts';
import type { Strings } from '../../shared/strings/index.ts';

/** The page number of each link target, by id. The cover is page 1, as in a PDF viewer. */
export type PageNumbers = Map<string, number>;

const REFERENCES = ['.see', '.try-now', '.glossary dd', '.error-entry li'].map((it) => `${it} > a[href^="#"]`).join();

/** Chromium makes a named destination of every link's target. */
export function readPageNumbers(pdf: PDFDocument): PageNumbers {
  const pages = new Map<PDFObject, number>(pdf.getPages().map(({ ref }, index) => [ref, index + 1]));
  const destinations = pdf.catalog.lookupMaybe(PDFName.of('Dests'), PDFDict);
  const numbers: PageNumbers = new Map();
  for (const [name, destination] of destinations?.entries() ?? []) {
    const page = pages.get(pdf.context.lookup(destination, PDFArray).get(0));
    if (page) numbers.set(name.decodeText(), page);
  }
  return numbers;
}

/** Adds a page reference to links that a reader must follow on paper. Returns a function that fills in the numbers. */
export function addPageReferences(trees: Element[], strings: Strings): (pages: PageNumbers) => void {
  const links = trees.flatMap((tree) => selectAll(REFERENCES, tree));
  const references = links.map((link) => {
    const text = { type: 'text' as const, value: '' };
    link.children.push(h('span.page-reference', [text]));
    return { id: String(link.properties.href).slice(1), text };
  });
  return (pages) => {
    for (const { id, text } of references) {
      text.value = ` (${format(strings.pdfPage, { number: pages.get(id) ?? '000' })})`;
    }
  };
}
