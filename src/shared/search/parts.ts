// A long book's index comes in parts, so that a rebuild makes only the part that changed.

/** Holds the number of parts. */
export const PARTS_FILE = 'parts.json';

/** From `pagefind/`. The first part is that folder itself. */
export function partFolder(part: number): string {
  return part === 0 ? '' : `part-${part + 1}/`;
}
