// Marks the code blocks that are not listings. It works on a page's final HTML, so it sees whatever made them.
import { findForeignMarkup, OWN_MARKUP } from '../book/markdown/html-code.ts';
import { escapeHtml } from '../book/markdown/html.ts';
import type { Strings } from '../shared/strings/index.ts';

/** Where a block is: in a page's own text, in a part of the layout, or in text that is repeated from another page. */
export type CodePlace = 'page' | 'layout' | 'copy';

/** Puts "Unchecked" under each such block, and takes the verdict's attribute from markup that only imitates one. */
export function markForeignCode(html: string, strings: Strings, place: CodePlace = 'page'): string {
  const { blocks, verdicts } = findForeignMarkup(html);
  const edits = [
    ...blocks.map(({ end, isCopy }) => ({ start: end, end, text: mark(strings, isCopy ? 'copy' : place) })),
    ...verdicts.map((tag) => ({
      ...tag,
      text: html.slice(tag.start, tag.end).replace(/data-verdict(?![\w-])/gi, 'data-typed-verdict'),
    })),
  ].sort((a, b) => a.start - b.start);
  let [result, done] = ['', 0];
  for (const { start, end, text } of edits) [result, done] = [result + html.slice(done, start) + text, end];
  return (result + html.slice(done)).replaceAll(` ${OWN_MARKUP}=""`, '');
}

export function countForeignCode(html: string, place: CodePlace): number {
  return html.split(`<p data-foreign-code="${place}"`).length - 1;
}

function mark({ verdictUnchecked }: Strings, place: CodePlace): string {
  const word = `<span class="verdict-mark" aria-hidden="true">?</span>${escapeHtml(verdictUnchecked)}`;
  return `<p data-foreign-code="${place}" class="verdict" data-verdict="unchecked" data-pagefind-ignore=""><strong>${word}</strong></p>`;
}
