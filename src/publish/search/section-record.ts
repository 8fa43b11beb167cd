import type { CustomRecord } from 'pagefind';
import { packRecord, toPassage, type Passage } from '../../shared/search/record.ts';
import { definitionTerm, looksLikeCode, pairTerms, tokenTerm } from '../../shared/search/terms.ts';
import { codeTokens, tokenVariants, unspacedRuns, words } from '../../shared/search/tokens.ts';
import type { Section } from './sections.ts';

/** Repeats raise a section's rank, but after a few they only add bytes. */
const MAX_REPEATS = 3;

export function sectionRecord(route: string, section: Section, language: string): CustomRecord {
  const name = toPassage(section.heading || section.pageTitle);
  const nameTerms = extraTerms(name);
  const terms = limitRepeats([
    ...nameTerms,
    ...extraTerms(toPassage(section.body)),
    ...section.defines.map(definitionTerm),
  ]);
  return {
    url: section.id ? `${route}#${encodeURIComponent(section.id)}` : route,
    content: packRecord(section, terms),
    // Never shown: Pagefind ranks a match in `title` far above one in the content.
    meta: { title: [name.text, ...section.defines, ...new Set(nameTerms)].join(' ') },
    language,
  };
}

/** Extra search terms for the code and the unspaced text in a passage, which Pagefind would not find. */
function extraTerms({ text, code }: Passage): string[] {
  return [
    ...code.flatMap(({ start, end }) => codeTerms(text.slice(start, end))),
    ...unspacedRuns(text).flatMap(letterTerms),
    ...new Set(text.split(' ').flatMap(joinedWords)),
  ];
}

function codeTerms(code: string): string[] {
  const [written = [], short = []] = tokenVariants(codeTokens(code)).map((tokens) => tokens.map(({ text }) => text));
  const pairs = pairTerms(written);
  const known = new Set(pairs);
  const shortPairs = pairTerms(short).filter((term) => !known.has(term));
  return [...pairs, ...shortPairs, ...written.filter(looksLikeCode).map(tokenTerm)];
}

function letterTerms(run: string): string[] {
  const letters = Array.from(run);
  return [...letters.map(tokenTerm), ...pairTerms(letters)];
}

/** The words in a piece of text without spaces, such as `Vec<Box<dyn` or 使用trait对象. */
function joinedWords(chunk: string): string[] {
  if (/^[a-z]*[.,]?$/i.test(chunk)) return [];
  const found = words(chunk).map(({ text }) => text);
  return found.length + unspacedRuns(chunk).length > 1 ? found : [];
}

function limitRepeats(terms: string[]): string[] {
  const counts = new Map<string, number>();
  return terms.filter((term) => {
    const count = (counts.get(term) ?? 0) + 1;
    counts.set(term, count);
    return count <= MAX_REPEATS;
  });
}
