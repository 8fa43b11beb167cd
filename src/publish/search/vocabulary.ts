import type { SectionText } from '../../shared/search/record.ts';
import { fold, words } from '../../shared/search/tokens.ts';

/** Simpler than the pattern of `words`, and so much faster. `list` does the rest, once for each distinct word. */
const LETTERS = /[\p{L}\p{M}]{2,}/gu;

export type WordCounts = [word: string, sections: number][];

/** Counts the sections that use each word, so that the browser can correct a query. */
export class Vocabulary {
  readonly #counts = new Map<string, number>();

  addSection({ pageTitle, heading, body }: SectionText): void {
    const found = new Set(`${heading || pageTitle} ${body}`.toLowerCase().match(LETTERS));
    for (const word of found) this.#add(word, 1);
  }

  addCounts(counts: WordCounts): void {
    for (const [word, count] of counts) this.#add(word, count);
  }

  get counts(): WordCounts {
    return [...this.#counts];
  }

  /** The most widely used word comes first. */
  list(): string[] {
    const sorted = this.counts.sort(([a, inA], [b, inB]) => inB - inA || (a < b ? -1 : 1));
    return [...new Set(sorted.flatMap(([letters]) => words(letters).map(({ text }) => fold(text))))];
  }

  #add(word: string, count: number): void {
    this.#counts.set(word, (this.#counts.get(word) ?? 0) + count);
  }
}
