import { htmlTagNames } from 'html-tag-names';
import { Parser } from 'htmlparser2';
import { svgTagNames } from 'svg-tag-names';
import { mapUrls, urlAttributes } from '../urls.ts';

const MATHML_TAG =
  /^(m(ath|i|n|o|s|row|frac|sqrt|root|su[bp]|subsup|text|space|style|padded|table|t[rd]|over|under|underover)|semantics|annotation)$/;
const KNOWN_TAGS = new Set([...htmlTagNames, ...svgTagNames]);
const VOID_TAG = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;

/** Case matters: `<U>` and `<Output>` are type parameters, although `<u>` and `<output>` are HTML. */
export function isKnownTag(name: string): boolean {
  return KNOWN_TAGS.has(name) || MATHML_TAG.test(name) || /^[a-z]\w*-[\w-]+$/.test(name);
}

export function needsClosingTag(name: string): boolean {
  return !VOID_TAG.test(name);
}

export interface Tag {
  name: string;
  attributes: Record<string, string>;
  /** The line of the HTML on which the tag starts, counted from 0. */
  lineOffset: number;
}

export function openingTags(html: string): Tag[] {
  const tags: Tag[] = [];
  let [lineOffset, counted] = [0, 0];
  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      for (; counted < parser.startIndex; counted++) if (html[counted] === '\n') lineOffset++;
      tags.push({ name, attributes, lineOffset });
    },
  });
  parser.end(html);
  return tags;
}

/** Replaces each URL in the attributes of `html`. */
export function mapHtmlUrls(html: string, change: (url: string) => string): string {
  let [result, done, tag] = ['', 0, ''];
  const parser: Parser = new Parser({
    onopentagname: (name) => void (tag = name),
    onattribute(name, value) {
      const changed = urlAttributes(tag).includes(name) ? mapUrls(name, value, change) : value;
      if (changed === value) return;
      result += `${html.slice(done, parser.startIndex)}${name}="${escapeHtml(changed)}"`;
      done = parser.endIndex;
    },
  });
  parser.end(html);
  return result + html.slice(done);
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
