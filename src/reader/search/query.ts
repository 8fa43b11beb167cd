/** Turns what the reader typed into passes over the index, from the strictest to the loosest. */
import type { Passage } from '../../shared/search/record.ts';
import { looksLikeCode, pairTerms, runTerms, tokenTerm } from '../../shared/search/terms.ts';
import { codeTokens, isSymbol, unspacedRuns, words, type Range } from '../../shared/search/tokens.ts';
import { findCode, findRun, findWord, type CodePattern } from './match.ts';

export interface Pass {
  /** What Pagefind is asked. */
  terms: string[];
  /** A section is a result when each of these finds something in it. */
  finders: ((passage: Passage, matchedWords: Set<string>) => Range[])[];
}

export interface Query {
  codePasses: Pass[];
  wordPasses: Pass[];
  hasSymbols: boolean;
}

const LONGEST_QUERY = 200;
const OPENERS = new Map(Object.entries({ ')': '(', ']': '[', '}': '{', '>': '<' }));

export function parseQuery(typed: string): Query {
  const text = straighten(typed.slice(0, LONGEST_QUERY));
  const tokens = codeTokens(text).map((token) => token.text);
  const hasSymbols = tokens.some(isSymbol);
  // Without symbols, text in an unspaced script is prose, even where a comment in a listing has it too.
  const mayBeCode = hasSymbols || unspacedRuns(text).length === 0;
  return {
    codePasses: mayBeCode ? codePatterns(tokens).map(codePass) : [],
    wordPasses: wordPasses(text),
    hasSymbols,
  };
}

/** Undoes what phones and input methods do to punctuation, and the backticks of Markdown. */
function straighten(typed: string): string {
  return typed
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
  // The plain words lift a section that also talks about the code above one that merely has it.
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

/** Several words typed without spaces need not stand together in the book. */
function splitRun(run: string): string[] {
  return Array.from(new Intl.Segmenter(undefined, { granularity: 'word' }).segment(run), ({ segment }) => segment);
}
