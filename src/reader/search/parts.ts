import type { Engine } from './engine.ts';

/** Searches several parts as one. */
export function joinParts(parts: Engine[]): Engine {
  const [first, second] = parts;
  if (first && !second) return first;
  const strictParts = parts.map(needingEveryTerm);
  return {
    async search(terms) {
      const found = await Promise.all(strictParts.map((part) => part.search(terms)));
      return { results: found.flatMap(({ results }) => results).sort((a, b) => b.score - a.score) };
    },
  };
}

/** Pagefind passes over a term that it does not know, so a part that lacks one would bury the others' results. */
function needingEveryTerm(part: Engine): Engine {
  const known = new Map<string, boolean>();
  return {
    async search(terms) {
      for (const term of terms.includes(' ') ? terms.split(' ') : []) {
        if (!known.has(term)) known.set(term, (await part.search(term)).results.length > 0);
        if (!known.get(term)) return { results: [] };
      }
      return part.search(terms);
    },
  };
}
