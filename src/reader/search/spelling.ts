/** Rewrites a query in the book's own words. `vocabulary` has those words, the most widely used first. */
import { distance } from 'fastest-levenshtein';
import { fold, words } from '../../shared/search/tokens.ts';

/** American and British forms, as a pattern for what comes before, the two forms, and a pattern for what follows. */
const SPELLINGS = [
  ['.{3}[iy]', 'z', 's', '(e|ing|a)'],
  ['.{3}', 'or', 'our', ''],
  ['.{2}[tb]', 'er', 're', 's?$'],
  ['.{2}[tb]', 'ered', 'red', '$'],
  ['.{3}', 'og', 'ogue', 's?$'],
  ['.{3}en', 's', 'c', 'es?$'],
  ['practi', 'c', 's', '(e|ing)'],
  ['.{3}[ae]', 'l', 'll', '(ed|ing|er|or|ation)'],
  ['(ful|en|ski)\\w*', 'll', 'l', '(s?$|ment|ful)'],
  ['gr', 'a', 'e', 'y'],
  ['art', 'i', 'e', 'fact'],
  ['dg', '', 'e', 'ment'],
  ['progra', 'm', 'mme', 's?$'],
].flatMap(([before, american = '', british = '', after]) => [
  { pattern: new RegExp(`(?<=${before})${american}(?=${after})`), other: british },
  { pattern: new RegExp(`(?<=${before})${british}(?=${after})`), other: american },
]);

/** In a shorter word, one changed letter makes too many other words. */
const SHORTEST_CORRECTED = 4;
const CORRECTIONS_PER_WORD = 3;

/** The query in American spelling for British, or the reverse, where the book has that spelling. */
export function otherSpelling(text: string, vocabulary: string[]): string {
  return replaceWords(text, (word) =>
    SPELLINGS.map(({ pattern, other }) => word.replace(pattern, other)).find(
      (spelt) => spelt !== word && hasForm(vocabulary, spelt),
    ),
  );
}

/** The query with the words that the book lacks corrected, the likeliest first. Empty if there is nothing to correct. */
export function corrections(text: string, vocabulary: string[]): string[] {
  const choices = new Map(
    plainWords(text)
      .filter((word) => !hasForm(vocabulary, word))
      .map((word) => [word, nearWords(word, vocabulary)]),
  );
  const texts = Array.from({ length: CORRECTIONS_PER_WORD }, (_, rank) =>
    replaceWords(text, (word) => choices.get(word)?.[rank] ?? choices.get(word)?.[0]),
  );
  return [...new Set(texts)].filter((corrected) => corrected !== text);
}

/** The query with one word changed, for a slip that made another real word, as in "orphan role". */
export function nearQueries(text: string, vocabulary: string[]): string[] {
  return byRarity(text, vocabulary)
    .slice(0, 2)
    .flatMap((wrong) =>
      nearWords(wrong, vocabulary)
        .filter((near) => !near.includes(' '))
        .map((near) => replaceWords(text, (word) => (word === wrong ? near : undefined))),
    );
}

/** The query with fewer and fewer words, down to half. First go those that the book lacks, then its commonest. */
export function shorterQueries(text: string, vocabulary: string[]): string[] {
  const all = byRarity(text, vocabulary);
  const known = all.filter((word) => hasForm(vocabulary, word));
  // Of two words, the one that the book lacks is likely the one that matters.
  if (all.length < 3 && known.length < 2) return [];
  const leaving = [...all.filter((word) => !known.includes(word)), ...known.reverse()];
  return leaving.slice(0, Math.ceil(all.length / 2)).map((_, last) =>
    replaceWords(text, (word) => (leaving.indexOf(word) <= last ? '' : undefined))
      .replace(/\s+/g, ' ')
      .trim(),
  );
}

function byRarity(text: string, vocabulary: string[]): string[] {
  const rank = (word: string): number => {
    const at = vocabulary.indexOf(word);
    return at < 0 ? vocabulary.length : at;
  };
  return [...new Set(plainWords(text))].sort((a, b) => rank(b) - rank(a));
}

/** Whether search would find the word: as it is, as the start of a longer word, or with another ending. */
function hasForm(vocabulary: string[], word: string): boolean {
  const stem = withoutEnding(word);
  return vocabulary.some((known) => known.startsWith(word) || (known.startsWith(stem) && isEnding(known, stem)));
}

function withoutEnding(word: string): string {
  return word.replace(/(?<=.{3})(ations?|ing|ed|es|s|e|ly)$/, '');
}

function isEnding(known: string, stem: string): boolean {
  return /^(ations?|.?ing|.?ed|es|s|e|ly|)$/.test(known.slice(stem.length));
}

/** The book's words that are one slip away: a letter added, left out, changed or swapped, or a space left out. */
function nearWords(word: string, vocabulary: string[]): string[] {
  const places = Array.from({ length: word.length - 1 }, (_, at) => at + 1);
  const swapped = places.map(
    (at) => word.slice(0, at - 1) + word.charAt(at) + word.charAt(at - 1) + word.slice(at + 1),
  );
  const isNear = (known: string): boolean =>
    swapped.includes(known) ||
    (word.length >= SHORTEST_CORRECTED && Math.abs(known.length - word.length) < 2 && distance(known, word) === 1);
  const others = word.length > 2 ? vocabulary.filter((known) => known !== word) : [];
  const split = places
    .map((at) => [word.slice(0, at), word.slice(at)])
    .filter((halves) => halves.every((half) => half.length > 2 && vocabulary.includes(half)));
  return [
    ...others.filter(isNear),
    // The book may have only the singular.
    ...others.filter((known) => isNear(`${known}s`)),
    ...split.map((halves) => halves.join(' ')),
  ].slice(0, CORRECTIONS_PER_WORD);
}

/** A word with a digit, such as an error code, is a name, and a near one would be a different thing. */
const isPlain = (word: string): boolean => !/\p{N}/u.test(word);

function plainWords(text: string): string[] {
  return words(text)
    .map((word) => fold(word.text))
    .filter(isPlain);
}

/** Keeps the rest of the text, and a word's first capital. */
function replaceWords(text: string, replace: (word: string) => string | undefined): string {
  return words(text).reduceRight((result, { text: word, start, end }) => {
    const other = isPlain(word) ? replace(fold(word)) : undefined;
    if (other === undefined) return result;
    const cased = /^\p{Lu}/u.test(word) ? other.charAt(0).toUpperCase() + other.slice(1) : other;
    return result.slice(0, start) + cased + result.slice(end);
  }, text);
}
