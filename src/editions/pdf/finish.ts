import { PDFName, type PDFDocument } from '@cantoo/pdf-lib';
import { toXml } from 'xast-util-to-xml';
import { x } from 'xastscript';
import type { BookConfig } from '../../book/config.ts';
import { GENERATOR } from '../generator.ts';
import type { PageNumbers } from './page-numbers.ts';
import { TOP_MARGIN } from './page-rules.ts';

const POINTS_PER_MILLIMETRE = 72 / 25.4;

/** Hides the page header on pages that start with a title. CSS cannot select them, so their top margin is clipped. */
export function hideTitlePageHeaders(pdf: PDFDocument, partTitleIds: string[], pages: PageNumbers): void {
  const { context } = pdf;
  for (const number of new Set(partTitleIds.flatMap((id) => pages.get(id) ?? []))) {
    const page = pdf.getPage(number - 1);
    const height = page.getHeight() - (TOP_MARGIN - 2) * POINTS_PER_MILLIMETRE;
    const clip = context.stream(`q 0 0 ${page.getWidth()} ${height.toFixed(2)} re W n\n`);
    page.node.normalize();
    page.node.wrapContentStreams(context.register(clip), context.getPopGraphicsStateContentStream());
  }
}

export function addMetadata(pdf: PDFDocument, { title, subtitle, authors, language }: BookConfig): void {
  pdf.setTitle(title, { showInWindowTitleBar: true });
  pdf.setLanguage(language);
  pdf.setCreator(GENERATOR);
  if (subtitle) pdf.setSubject(subtitle);
  if (authors.length > 0) pdf.setAuthor(authors.join(', '));

  // The entries above are saved compressed. This stream is not, so `GENERATOR` can be found in the file's bytes.
  const namespaces = { 'xmlns:dc': 'http://purl.org/dc/elements/1.1/', 'xmlns:xmp': 'http://ns.adobe.com/xap/1.0/' };
  const description = x('rdf:Description', { 'rdf:about': '', ...namespaces }, [
    x('dc:title', [x('rdf:Alt', [x('rdf:li', { 'xml:lang': 'x-default' }, title)])]),
    x('xmp:CreatorTool', GENERATOR),
  ]);
  const rdf = x('rdf:RDF', { 'xmlns:rdf': 'http://www.w3.org/1999/02/22-rdf-syntax-ns#' }, description);
  const xmp = new TextEncoder().encode(toXml(x('x:xmpmeta', { 'xmlns:x': 'adobe:ns:meta/' }, rdf)));
  const stream = pdf.context.stream(xmp, { Type: 'Metadata', Subtype: 'XML' });
  pdf.catalog.set(PDFName.of('Metadata'), pdf.context.register(stream));
}
