/** How a section is stored as the content of a Pagefind record: the visible text, then the hidden search terms. */
import type { Range } from './tokens.ts';

/** Private-use characters, which Pagefind keeps in the content and leaves out of the index. */
export const CODE_START = '\uE000';
export const CODE_END = '\uE001';
const FIELD_END = '\uE002';
const TERM_END = '\uE003';

/** In each field, code is enclosed in `CODE_START` and `CODE_END`. */
export interface SectionText {
  pageTitle: string;
  /** Empty for the text between a page's title and its first heading. */
  heading: string;
  body: string;
  /** The terms that the section defines. */
  defines: string[];
}

export interface Passage {
  text: string;
  code: Range[];
}

/** Removes from the book's own text the characters that mean something here or to Pagefind. */
export function withoutMarkers(text: string): string {
  return text.replace(/[\uE000-\uE003\u200B\u00AD\uFEFF]/g, '').replaceAll('\u0085', ' ');
}

export function packRecord({ pageTitle, heading, body, defines }: SectionText, terms: string[]): string {
  return [pageTitle, heading, body, defines.join(`${TERM_END} `), terms.join(' ')]
    .map((field) => `${field}${FIELD_END}`)
    .join(' ');
}

export function unpackRecord(
  content: string,
): Record<'pageTitle' | 'heading' | 'body', Passage> & { defines: Passage[] } {
  const [pageTitle = '', heading = '', body = '', defines = ''] = content
    .split(FIELD_END, 4)
    .map((field) => field.trim());
  return {
    pageTitle: toPassage(pageTitle),
    heading: toPassage(heading),
    body: toPassage(body),
    defines: defines ? defines.split(TERM_END).map(toPassage) : [],
  };
}

export function toPassage(field: string): Passage {
  const passage: Passage = { text: '', code: [] };
  field.split(/[\uE000\uE001]/).forEach((part, at) => {
    if (at % 2 === 1) passage.code.push({ start: passage.text.length, end: passage.text.length + part.length });
    passage.text += part;
  });
  return passage;
}
