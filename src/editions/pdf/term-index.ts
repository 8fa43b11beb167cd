import type { Element } from 'hast';
import { h } from 'hastscript';
import { SKIP, visit } from 'unist-util-visit';
import type { Book } from '../../book/book.ts';
import type { BookConfig } from '../../book/config.ts';
import type { PaperBook } from '../paper/paper-book.ts';
import type { PageNumbers } from './page-numbers.ts';

export interface IndexEntry {
  headword: string;
  /** The ids of the term's occurrences. The first is its definition. */
  places: string[];
}

/** A section can span several pages, so the index points to the term's first occurrence in it, not to its heading. */
export function markTerms({ glossary }: Book, { parts, ids }: PaperBook): IndexEntry[] {
  const trees = new Map(parts.map(({ chapter, tree }) => [chapter, tree]));
  return glossary.map(({ term, chapter: definingChapter, mentions }, entry) => {
    const places = mentions.map(({ chapter, section }, index) => {
      const sectionId = ids.of(chapter.route, section.id);
      const id = `term-${entry}-${index}`;
      const tree = trees.get(chapter);
      return tree && markWord(tree, sectionId, term.headword, id) ? id : sectionId;
    });
    return { headword: term.headword, places: [ids.of(definingChapter.route, term.id), ...places] };
  });
}

function markWord(tree: Element, sectionId: string, word: string, id: string): boolean {
  const letter = String.raw`[\p{Ll}\p{Lu}\d]`;
  const escaped = word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&').replaceAll(' ', String.raw`\s+`);
  const pattern = new RegExp(`(?<!${letter})${escaped}(?=s?(?!${letter}))`, 'iu');
  let isInside = false;
  let isMarked = false;
  visit(tree, (node, index = 0, parent) => {
    if (node.type === 'element' && /^h[1-6]$/.test(node.tagName)) isInside = node.properties.id === sectionId;
    if (isMarked || (node.type === 'element' && ['pre', 'svg', 'math'].includes(node.tagName))) return SKIP;
    const match = isInside && node.type === 'text' ? pattern.exec(node.value) : null;
    if (!match || !parent) return undefined;
    const [before, after] = [match.input.slice(0, match.index), match.input.slice(match.index + match[0].length)];
    parent.children.splice(index, 1, { type: 'text', value: before }, h('span', { id }, match[0]), {
      type: 'text',
      value: after,
    });
    isMarked = true;
    return SKIP;
  });
  return isMarked;
}

export function indexList(entries: IndexEntry[], pages: PageNumbers, { language, strings }: BookConfig): Element {
  const groups = Map.groupBy(entries, ({ headword }) => initialOf(headword, language));
  const lists = [...groups].flatMap(([initial, group]) => [
    initial ? h('p.initial', { ariaHidden: 'true' }, initial) : undefined,
    h(
      'ul',
      group.map((entry) => indexLine(entry, pages)),
    ),
  ]);
  return h('div', [h('p.index-key', strings.pdfIndexKey), h('div.printed-index', lists)]);
}

/**
 * The letter that a term is grouped under. Empty in a script without capitals, where almost every term would be alone
 * in its group.
 */
function initialOf(headword: string, language: string): string {
  const [first = ''] = /[\p{L}\d]/u.exec(headword) ?? [];
  const [plain = ''] = first.normalize('NFD');
  const initial = new Intl.Collator(language, { sensitivity: 'base' }).compare(first, plain) === 0 ? plain : first;
  return /[\p{Ll}\p{Lu}]/u.test(initial) ? initial.toLocaleUpperCase(language) : '';
}

function indexLine({ headword, places }: IndexEntry, pages: PageNumbers): Element {
  const byPage = Map.groupBy(
    places.filter((id) => pages.has(id)),
    (id) => pages.get(id) ?? 0,
  );
  const links = [...byPage]
    .sort(([a], [b]) => a - b)
    .flatMap(([page, [id]]) => [', ', h('a', { href: `#${id}` }, id === places[0] ? h('b', page) : page)]);
  return h('li', [headword, ...links]);
}
