// A long book's search index is split into parts, so that a rebuild regenerates only the parts that changed.

/** Holds the number of parts. */
export const PARTS_FILE = 'parts.json';

/** A part's folder, relative to `pagefind/`. The first part is in `pagefind/` itself. */
export function partFolder(part: number): string {
  return part === 0 ? '' : `part-${part + 1}/`;
}

/** A JSON list of the book's words without case or accents, the most widely used first. It is in `pagefind/`. */
export const VOCABULARY_FILE = 'words.json';
