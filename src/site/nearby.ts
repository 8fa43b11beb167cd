import type { ContentsItem } from '../assemble/model.ts';

/** Listing every chapter on every page would make a long book's site grow with the square of its length. */
const MOST_SIBLINGS = 25;
/** Up to this many chapters, the whole contents fit in the margin. */
const SMALL_BOOK = 30;

/** Infinite for a draft or a part that holds no page. */
function firstChapter(item: ContentsItem): number {
  return item.chapter ?? Math.min(...item.children.map(firstChapter));
}

/** The contents as seen from one chapter: in a long book, only its neighbours and the branch that it is in. */
export function contentsNear(items: ContentsItem[], chapter: number | undefined, total: number): ContentsItem[] {
  if (total <= SMALL_BOOK) return items;
  const here = chapter === undefined ? -1 : items.findLastIndex((item) => firstChapter(item) <= chapter);
  const start = Math.max(0, Math.min(here - Math.floor(MOST_SIBLINGS / 2), items.length - MOST_SIBLINGS));
  return items.slice(start, start + MOST_SIBLINGS).map((item, index) => {
    const isHere = start + index === here;
    return { ...item, children: isHere ? contentsNear(item.children, chapter, total) : wayIn(item) };
  });
}

/** A part or a draft has no page, so its first chapter stays as the way in. */
function wayIn({ chapter, children }: ContentsItem): ContentsItem[] {
  const first = chapter === undefined ? children.find((it) => Number.isFinite(firstChapter(it))) : undefined;
  return first ? [{ ...first, children: wayIn(first) }] : [];
}
