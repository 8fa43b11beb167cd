import type { Element } from 'hast';
import { selectAll } from 'hast-util-select';
import { toString } from 'hast-util-to-string';
import { h } from 'hastscript';
import type { Book } from '../../book/book.ts';
import type { BookConfig } from '../../book/config.ts';
import { format } from '../../shared/format.ts';
import type { PaperBook } from '../paper/paper-book.ts';

/**
 * A sentence that names the compilers in the listings' verdicts, most used first. `undefined` if there are no verdicts.
 */
export function checkedWith(trees: Element[], { strings, language }: BookConfig): string | undefined {
  const notes = trees.flatMap((tree) => selectAll('.verdict:not([data-verdict=unchecked]) > small', tree));
  const uses = Map.groupBy(notes, (note) => toString(note).replace(/, .*/, ''));
  const compilers = [...uses].sort(([, a], [, b]) => b.length - a.length).map(([name]) => name);
  if (compilers.length === 0) return undefined;
  return format(strings.pdfCheckedWith, { compilers: new Intl.ListFormat(language).format(compilers) });
}

/** Whether a listing with a claim has no verdict, as after `--no-prove`. If so, the cover does not name a compiler. */
export function hasUncheckedListings(trees: Element[], { pages }: Book): boolean {
  const ignored = pages.flatMap(({ listings }) => listings).filter(({ claim }) => claim === 'ignore');
  return trees.flatMap((tree) => selectAll('.verdict[data-verdict=unchecked]', tree)).length > ignored.length;
}

/** The page after the cover: what the book is about, and how it was made. */
export function insideCover(
  config: BookConfig,
  checked: string | undefined,
  { home, footer }: PaperBook['custom'],
): Element {
  const { title, subtitle, description, outcomes, authors, language, strings, site, base } = config;
  const address = site && new URL(base, site).href;
  const learning = [
    h('h2', strings.outcomes),
    h(
      'ul',
      outcomes.map((outcome) => h('li', outcome)),
    ),
  ];
  return h('section.verso', [
    h('div.prose', [description && h('p', description), ...(outcomes.length > 0 ? learning : []), home]),
    h('div.imprint', [
      h('p', [h('b', title), subtitle && [h('br'), h('i', subtitle)]].flat()),
      authors.length > 0 ? h('p', new Intl.ListFormat(language).format(authors)) : undefined,
      checked && h('p', [h('b', checked), h('br'), strings.pdfVerdicts, ' ', strings.pdfWrappedLine]),
      address && h('p', h('a', { href: address }, address)),
      footer,
      h('p', strings.pdfMadeWith),
    ]),
  ]);
}
