/** Turns what the reader typed into passes over the index, from the strictest to the loosest. */
import type { Passage } from '../../shared/search/record.ts';
import { definitionTerm, looksLikeCode, pairTerms, runTerms, tokenTerm } from '../../shared/search/terms.ts';
import { codeTokens, isSymbol, unspacedRuns, words, type Range } from '../../shared/search/tokens.ts';
import { findCode, findRun, findWord, type CodePattern } from './match.ts';

export interface Pass {
  /** The terms to search for with Pagefind. */
  terms: string[];
  /** A section is a result when each of these finds something in it. */
  finders: ((passage: Passage, matchedWords: Set<string>) => Range[])[];
}

export interface Query {
  codePasses: Pass[];
  wordPasses: Pass[];
  hasSymbols: boolean;
  wordCount: number;
  /** The term that a section has if it defines the query. */
  definedTerm: string;
}

const LONGEST_QUERY = 200;
const OPENERS = new Map(Object.entries({ ')': '(', ']': '[', '}': '{', '>': '<' }));

/** `text` has been through `normaliseQuery`. */
export function parseQuery(text: string): Query {
  const tokens = codeTokens(text).map((token) => token.text);
  const hasSymbols = tokens.some(isSymbol);
  // A hyphen or an apostrophe inside a word, as in "ad-hoc", may be prose.
  const isProse = !codeTokens(text.replace(/(?<=\p{L})['-](?=\p{L})/gu, ' ')).some((token) => isSymbol(token.text));
  // A query without symbols in a script without spaces is treated as prose, even if a code comment also contains it.
  const mayBeCode = hasSymbols || unspacedRuns(text).length === 0;
  return {
    codePasses: mayBeCode ? codePatterns(tokens).map(codePass) : [],
    wordPasses: wordPasses(text),
    hasSymbols: !isProse,
    wordCount: words(text).length,
    definedTerm: definitionTerm(text),
  };
}

/** Converts the punctuation of phones and input methods to ASCII, and strips enclosing Markdown backticks. */
export function normaliseQuery(typed: string): string {
  return typed
    .slice(0, LONGEST_QUERY)
    .normalize('NFC')
    .replace(/[！-～…]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[‘’‚′]/g, "'")
    .replace(/[“”„«»]/g, '"')
    .replaceAll('—', '--')
    .replaceAll('–', '-')
    .trim()
    .replace(/^`(.+)`$/, '$1');
}

function codePatterns(tokens: string[]): CodePattern[] {
  if (tokens.length < 2 && !tokens.some(looksLikeCode)) return [];
  const exact = { tokens, loose: false, openEnd: false };
  if (tokens.length === 1 && !tokens.some(isSymbol)) return [exact];
  if (!tokens.some(isSymbol)) return [exact, { ...exact, loose: true }];

  const unclosed = withoutClosers(tokens);
  if (unclosed.length < tokens.length) return [exact, { tokens: unclosed, loose: true, openEnd: false }];
  return [exact, { tokens, loose: true, openEnd: !isSymbol(tokens.at(-1) ?? '') }];
}

/** A reader closes brackets out of habit: `#[derive]` also means `#[derive(Debug)]`. */
function withoutClosers(tokens: string[]): string[] {
  const opener = OPENERS.get(tokens.at(-1) ?? '');
  return tokens.length > 2 && opener && tokens.includes(opener) ? withoutClosers(tokens.slice(0, -1)) : tokens;
}

function codePass(pattern: CodePattern): Pass {
  const { tokens, loose, openEnd } = pattern;
  const single = tokens.length === 1 ? tokens : tokens.filter((token) => !loose && !isSymbol(token));
  // The plain words rank a section that also discusses the code above one that only contains it.
  const plain = words((openEnd ? tokens.slice(0, -1) : tokens).join(' '))
    .map((word) => word.text)
    .filter((word) => word.length > 2);
  return {
    terms: [...pairTerms(tokens, openEnd), ...single.filter(looksLikeCode).map(tokenTerm), ...plain],
    finders: [(passage) => findCode(passage, pattern)],
  };
}

function wordPasses(text: string): Pass[] {
  const plain = words(text).map((word) => word.text);
  const runs = unspacedRuns(text);
  if (plain.length + runs.length === 0) return [];
  const pieces = runs.flatMap(splitRun);
  return (pieces.length > runs.length ? [runs, pieces] : [runs]).map((phrases) => ({
    terms: [...plain, ...phrases.flatMap(runTerms)],
    finders: [
      ...plain.map((word) => (passage: Passage, matched: Set<string>) => findWord(passage, word, matched)),
      ...phrases.map((phrase) => (passage: Passage) => findRun(passage, phrase)),
    ],
  }));
}

/** Splits a run into words, because words typed without spaces may not be adjacent in the book. */
function splitRun(run: string): string[] {
  return Array.from(new Intl.Segmenter(undefined, { granularity: 'word' }).segment(run), ({ segment }) => segment);
}
