/**
 * Pagefind drops symbols and splits only at spaces. So code, and text without spaces, is also indexed as made-up
 * words, one for each pair of neighbouring tokens, and a query is mapped to the same words.
 */
import { fold, isSymbol, unspacedRuns, words } from './tokens.ts';

/** No real word starts with this letter, so a prefix search for a word never matches a generated term. */
const TERM_START = 'ǂ';
/** A digit, because stemmers never remove one from the end of a word. */
const TERM_END = '0';
const NAME_LENGTH = 10;

/** Collisions are harmless, because every result is checked against its text. */
function hash(token: string): string {
  let value = 0x811c9dc5;
  for (let at = 0; at < token.length; at++) value = Math.imul(value ^ token.charCodeAt(at), 0x01000193);
  return ((value >>> 0) % 36 ** 4).toString(36).padStart(4, '0');
}

/** Encodes a token in ASCII letters and digits: on a Chinese page, Pagefind splits a query where the script changes. */
function toAscii(token: string): string {
  const letters = Array.from(token.toLowerCase()).slice(0, NAME_LENGTH);
  return letters.map((letter) => (/[a-z\d]/.test(letter) ? letter : letter.codePointAt(0)?.toString(36))).join('');
}

/** The term for one token in exactly this case. */
export function tokenTerm(token: string): string {
  return TERM_START + hash(token) + TERM_END;
}

/** The term of a section that defines `name`. Only the start of each word counts, so that any form of it fits. */
export function definitionTerm(name: string): string {
  const starts = words(name).map(({ text }) => fold(text).slice(0, 3));
  return tokenTerm(['defines', ...starts, ...unspacedRuns(name)].join(' '));
}

/** A case-insensitive term for each pair of adjacent tokens. With `openEnd`, the last token matches as a prefix. */
export function pairTerms(tokens: string[], openEnd = false): string[] {
  return tokens.slice(1).map((second, at) => {
    const open = openEnd && at === tokens.length - 2;
    return TERM_START + hash(tokens[at]?.toLowerCase() ?? '') + toAscii(second) + (open ? '' : TERM_END);
  });
}

/** Whether a token has a term of its own. A plain lower-case word needs none: Pagefind finds it as it is. */
export function looksLikeCode(token: string): boolean {
  return isSymbol(token) || token.includes('_') || token !== token.toLowerCase();
}

/** The terms to search for, to find this run of text in a script that has no spaces. */
export function runTerms(run: string): string[] {
  const letters = Array.from(run);
  return letters.length === 1 ? [tokenTerm(run)] : pairTerms(letters);
}
