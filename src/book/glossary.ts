import type { Chapter } from './chapters.ts';
import { Anchors } from './page/anchors.ts';
import type { Section, Term } from './page/page.ts';
import { isSamePlace, warning, type Problem } from './problem.ts';

/** Limits an index entry, since a list of every mention of a common word is not useful. */
const MENTIONS_PER_TERM = 5;

export interface GlossaryEntry {
  /** Its anchor in the glossary and in the index. */
  id: string;
  term: Term;
  chapter: Chapter;
  /** The other sections that use the term most, in reading order. */
  mentions: { chapter: Chapter; section: Section }[];
}

export function buildGlossary(chapters: Chapter[], language: string, problems: Problem[]): GlossaryEntry[] {
  const anchors = new Anchors(problems);
  const entries = new Map<string, GlossaryEntry>();
  for (const chapter of chapters) {
    for (const term of chapter.terms) {
      const first = entries.get(foldCase(term.headword))?.term;
      // A partial may be used more than once.
      if (first && isSamePlace(first.at, term.at) && first.at.file !== chapter.file) continue;
      if (first) {
        const message = `"${term.headword}" is already defined at ${first.at.file}:${first.at.line}.`;
        problems.push(warning('duplicate-term', term.at, message, 'The glossary shows the first; remove one `<dfn>`.'));
      } else {
        const id = anchors.derive(term.headword, undefined);
        entries.set(foldCase(term.headword), { id, term, chapter, mentions: [] });
      }
    }
  }
  if (entries.size > 0) findMentions(chapters, entries);
  const { compare } = new Intl.Collator(language, { ignorePunctuation: true });
  return [...entries.values()].sort((a, b) => compare(a.term.headword, b.term.headword));
}

/** Matches any of these terms, or its plural, in lower-case text. The first group is the term. */
export function termPattern(terms: string[]): RegExp {
  // Longest first, so that "trait object" is not also counted as "trait". Word boundaries apply only to digits and
  // cased letters, so that terms are found in languages written without spaces.
  const letter = String.raw`[\p{Ll}\p{Lu}\d]`;
  const choices = terms
    .toSorted((a, b) => b.length - a.length)
    .map((term) => term.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'));
  return new RegExp(`(?<!${letter})(${choices.join('|')})s?(?!${letter})`, 'gu');
}

/** Lower case with every character at its own index. Only "İ" would change its length. */
export const foldCase = (text: string): string => text.replaceAll('İ', 'I').toLowerCase();

/** Whether a match at `index` of the folded text is a use of the term in the text as written. */
export const isUseAt = (text: string, index: number, term: Pick<Term, 'headword' | 'isCode'>): boolean =>
  !term.isCode || text.startsWith(term.headword, index);

function findMentions(chapters: Chapter[], entries: Map<string, GlossaryEntry>): void {
  const words = [...entries.keys()];
  const pattern = termPattern(words);

  const counts = new Map(words.map((word) => [word, new Map<GlossaryEntry['mentions'][number], number>()]));
  for (const chapter of chapters) {
    for (const section of chapter.sections) {
      const place = { chapter, section };
      const text = `${section.title}\n${section.prose}`;
      for (const { 1: word = '', index } of foldCase(text).matchAll(pattern)) {
        const term = entries.get(word)?.term;
        if (!term || !isUseAt(text, index, term)) continue;
        const places = counts.get(word);
        places?.set(place, (places.get(place) ?? 0) + 1);
      }
    }
  }
  for (const [word, entry] of entries) {
    const places = [...(counts.get(word) ?? [])].filter(
      ([{ chapter, section }]) => chapter !== entry.chapter || section.id !== entry.term.sectionId,
    );
    const mostFrequent = new Set(places.toSorted((a, b) => b[1] - a[1]).slice(0, MENTIONS_PER_TERM));
    entry.mentions = places.filter((it) => mostFrequent.has(it)).map(([place]) => place);
  }
}
