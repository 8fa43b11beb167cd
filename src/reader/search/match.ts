/** Finds a query's matches in a passage. Pagefind only supplies candidates; these functions decide which ones match. */
import type { Passage } from '../../shared/search/record.ts';
import { codeTokens, fold, tokenVariants, words, type Range } from '../../shared/search/tokens.ts';

export interface CodePattern {
  tokens: string[];
  /** Ignore case, and also match part of a longer operator. */
  loose: boolean;
  /** The last token may be the start of a longer name. */
  openEnd: boolean;
}

export function findCode({ text, code }: Passage, { tokens, loose, openEnd }: CodePattern): Range[] {
  const inCase = (token: string): string => (loose ? token.toLowerCase() : token);
  const wanted = tokens.map(inCase);
  const found: Range[] = [];
  for (const variant of code.flatMap(({ start, end }) => tokenVariants(codeTokens(text.slice(start, end), start)))) {
    variant.forEach((first, from) => {
      const last = variant[from + wanted.length - 1];
      const matches = wanted.every((token, at) => {
        const actual = inCase(variant[from + at]?.text ?? '');
        return openEnd && at === wanted.length - 1 ? actual.startsWith(token) : actual === token;
      });
      if (last && matches) found.push({ start: first.start, end: last.end });
    });
  }
  return loose ? found : found.filter((place) => !isPartOfLongerToken(text, place));
}

/** For example, `->` in a diagnostic's `-->`, `?` in `{:?}`, or the lifetime `'a` in the character `'a'`. */
function isPartOfLongerToken(text: string, { start, end }: Range): boolean {
  const [before, found, after] = [text.charAt(start - 1), text.slice(start, end), text.charAt(end)];
  if (/^'\w$/.test(found)) return after === "'";
  if (!/^[-+*/%^!&|=.:?<>]+$/.test(found)) return false;
  return /[-+*/%^!&|=.:]/.test(before) || /[-+/%^|=]/.test(after);
}

export function findRun({ text }: Passage, run: string): Range[] {
  const found: Range[] = [];
  for (let start = text.indexOf(run); start >= 0; start = text.indexOf(run, start + run.length)) {
    found.push({ start, end: start + run.length });
  }
  return found;
}

/** Finds words that start with `word`, and other forms of it that Pagefind's stemmer matched (`matchedWords`). */
export function findWord({ text }: Passage, word: string, matchedWords: Set<string>): Range[] {
  const wanted = fold(word);
  return words(text).filter((token) => {
    const actual = fold(token.text);
    return actual.startsWith(wanted) || (matchedWords.has(actual) && isSimilar(actual, wanted));
  });
}

/** Filters out false matches: for an unknown word, Pagefind matches any prefix, even "a" for "axolotl". */
function isSimilar(actual: string, wanted: string): boolean {
  const shared = Math.max(3, Math.ceil(wanted.length / 2));
  return actual.includes(wanted.slice(0, shared)) || (actual.length >= shared && wanted.endsWith(actual));
}
