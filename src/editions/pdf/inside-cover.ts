import type { Element } from 'hast';
import { select, selectAll } from 'hast-util-select';
import { toString } from 'hast-util-to-string';
import { h } from 'hastscript';
import type { BookConfig } from '../../book/config.ts';
import { format } from '../../shared/format.ts';
import type { PaperBook } from '../paper/paper-book.ts';

/**
 * A sentence that names the compilers in the listings' verdicts, most used first. If any listing is unchecked, it says
 * how many of how many were checked. `undefined` if none was.
 */
export function checkedWith(
  trees: Element[],
  { strings, language }: BookConfig,
): { text: string; isComplete: boolean } | undefined {
  const verdicts = trees.flatMap((tree) => selectAll('.verdict[data-verdict]', tree));
  const checked = verdicts.filter(({ properties }) => properties.dataVerdict !== 'unchecked');
  const notes = checked.flatMap((verdict) => select('small', verdict) ?? []);
  const uses = Map.groupBy(notes, (note) => toString(note).replace(/, .*/, ''));
  const names = [...uses].sort(([, a], [, b]) => b.length - a.length).map(([name]) => name);
  if (names.length === 0) return undefined;
  const isComplete = checked.length === verdicts.length;
  const compilers = new Intl.ListFormat(language).format(names);
  const values = { compilers, checked: checked.length, total: verdicts.length };
  return { text: format(isComplete ? strings.pdfCheckedWith : strings.pdfPartlyChecked, values), isComplete };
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
