import type { Element } from 'hast';
import { selectAll } from 'hast-util-select';
import { toString } from 'hast-util-to-string';
import { h } from 'hastscript';
import type { Book } from '../../book/book.ts';
import type { ContentsEntry } from '../../book/chapters.ts';
import { ROUTES } from '../../shared/routes.ts';
import type { PaperBook, PaperPart } from '../paper/paper-book.ts';

const list = (items: Element[]): Element | undefined => (items.length > 0 ? h('ol', items) : undefined);
const link = (id: unknown, text: string): Element => h('a', { href: `#${String(id)}` }, text);

/** The table of contents, down to each chapter's main sections. */
export function navigation({ contents, config }: Book, parts: PaperPart[], index: Element | undefined): Element {
  const partItem = ({ id, title, label, tree }: PaperPart, children: Element[] = []): Element => {
    const headings = selectAll('h2[id]:not(.sr-only)', tree).filter((heading) => toString(heading).trim() !== '');
    const sections = headings.map((heading) => h('li', link(heading.properties.id, toString(heading))));
    return h('li', [link(id, label ? `${label}: ${title}` : title), list([...sections, ...children])]);
  };
  const entryItem = ({ title, chapter, children }: ContentsEntry): Element[] => {
    const part = chapter && parts.find((it) => it.chapter === chapter);
    const below = children.flatMap(entryItem);
    if (part) return [partItem(part, below)];
    // Every EPUB contents entry needs a link or children, so a draft with no children is left out.
    return below.length > 0 ? [h('li', [h('span', title), list(below)])] : [];
  };
  const items = [
    ...contents.flatMap(entryItem),
    ...parts.filter(({ chapter }) => !chapter).map((part) => partItem(part)),
    ...(index ? [h('li', link(index.properties.id, config.strings.index))] : []),
  ];
  return h('nav', { 'epub:type': 'toc', role: 'doc-toc' }, [h('h1', config.strings.contents), list(items)]);
}

/** An e-book has no page numbers, so the index names sections. */
export function termIndex({ glossary, config }: Book, { ids }: PaperBook): Element | undefined {
  if (glossary.length === 0) return undefined;
  const entries = glossary.flatMap(({ term, chapter, mentions }) => {
    const definedIn = chapter.sections.find(({ id }) => id === term.sectionId)?.title ?? chapter.title;
    const others = mentions.flatMap((it) => ['; ', link(ids.of(it.chapter.route, it.section.id), it.section.title)]);
    return [h('dt', term.headword), h('dd', [h('b', link(ids.of(chapter.route, term.id), definedIn)), others])];
  });
  return h('section', { id: ids.of(ROUTES.index) }, [h('h1', config.strings.index), h('dl', entries)]);
}
