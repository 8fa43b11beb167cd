import type { Page } from '../book/page/page.ts';

const WORDS_PER_MINUTE = 220;
const CODE_LINES_PER_MINUTE = 30;

/** Scripts without spaces count two characters as a word. */
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]{1,2}|[^\s\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]+/gu;

export function readingMinutes({ sections, listings }: Page): number {
  const words = sections.reduce((sum, { prose }) => sum + (prose.match(WORD)?.length ?? 0), 0);
  const lines = listings.flatMap((listing) => listing.lines).filter(({ hidden }) => !hidden).length;
  return Math.max(1, Math.round(words / WORDS_PER_MINUTE + lines / CODE_LINES_PER_MINUTE));
}
