import type { ContentsItem } from '../assemble/model.ts';

/** Listing every chapter on every page would make a long book's site grow with the square of its length. */
const MAX_SIBLINGS = 25;
/** Up to this many chapters, the whole contents fit in the margin. */
const SMALL_BOOK = 30;

/** Infinite for a draft or a part that holds no page. */
function firstChapter(item: ContentsItem): number {
  return item.chapter ?? Math.min(...item.children.map(firstChapter));
}

/** The contents to show on one chapter's page. A long book shows only the nearby items and the current branch. */
export function contentsNear(items: ContentsItem[], chapter: number | undefined, total: number): ContentsItem[] {
  if (total <= SMALL_BOOK) return items;
  const here = chapter === undefined ? -1 : items.findLastIndex((item) => firstChapter(item) <= chapter);
  const start = Math.max(0, Math.min(here - Math.floor(MAX_SIBLINGS / 2), items.length - MAX_SIBLINGS));
  return items.slice(start, start + MAX_SIBLINGS).map((item, index) => {
    const isHere = start + index === here;
    return { ...item, children: isHere ? contentsNear(item.children, chapter, total) : firstChapterBranch(item) };
  });
}

/** A part or a draft has no page of its own, so its first chapter is kept to give the reader a link into it. */
function firstChapterBranch({ chapter, children }: ContentsItem): ContentsItem[] {
  const first = chapter === undefined ? children.find((it) => Number.isFinite(firstChapter(it))) : undefined;
  return first ? [{ ...first, children: firstChapterBranch(first) }] : [];
}
