// Finds the code blocks in HTML that are not listings: those of raw HTML, plugins and components.
import { Parser } from 'htmlparser2';
import { isPlainLanguage } from '../listings/plain-languages.ts';

/** An attribute on the code blocks and verdicts that Proofbook made. No built page has it, so it cannot be copied. */
export const OWN_MARKUP = 'data-proofbook-own';

export interface ForeignMarkup {
  /** `end` is the offset after `</pre>`. `isCopy` means that it is in an exercise that also has a page of its own. */
  blocks: { end: number; isCopy: boolean }[];
  /** The offsets of the opening tags that imitate a verdict. */
  verdicts: { start: number; end: number }[];
}

const MAY_BE_FOREIGN = new RegExp(`<pre(?! ${OWN_MARKUP})[\\s>]|<(?!\\w+ ${OWN_MARKUP})[^<>]*data-verdict`, 'i');

export function findForeignMarkup(html: string): ForeignMarkup {
  const found: ForeignMarkup = { blocks: [], verdicts: [] };
  if (!MAY_BE_FOREIGN.test(html)) return found;
  const open: { isOwn: boolean; language?: string }[] = [];
  let isCopy = false;
  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      const isOwn = OWN_MARKUP in attributes;
      if ('data-verdict' in attributes && !isOwn) {
        found.verdicts.push({ start: parser.startIndex, end: parser.endIndex + 1 });
      }
      if (name === 'pb-exercise') isCopy = /\bin-place\b/.test(attributes.class ?? '');
      if (name === 'pre') open.push({ isOwn });
      const block = open.at(-1);
      if (block && (name === 'pre' || name === 'code')) block.language ??= languageOf(attributes);
    },
    onclosetag(name, isImplied) {
      if (name === 'pb-exercise') isCopy = false;
      const block = name === 'pre' ? open.pop() : undefined;
      if (!block || block.isOwn || isPlain(block.language)) return;
      found.blocks.push({ end: isImplied ? parser.startIndex : parser.endIndex + 1, isCopy });
    },
  });
  parser.end(html);
  return found;
}

function languageOf({ class: classes = '', 'data-language': language }: Record<string, string>): string | undefined {
  return language ?? /(?:^|\s)(?:lang(?:uage)?-|(?=mermaid\b))(\S+)/.exec(classes)?.[1];
}

/** Astro's highlighter says `plaintext` for any language that it does not know. */
function isPlain(language: string | undefined): boolean {
  return language !== undefined && language !== 'plaintext' && isPlainLanguage(language);
}
