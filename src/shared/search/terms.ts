/**
 * Pagefind drops symbols and splits only at spaces. So code, and text without spaces, is also indexed as made-up
 * words, one for each pair of neighbouring tokens, and a query is mapped to the same words.
 */
import { isSymbol } from './tokens.ts';

/** A letter that starts no word that readers type, so that a prefix search never reaches a term. */
const TERM_START = 'ǂ';
/** No stemmer cuts a digit off. */
const TERM_END = '0';
const NAME_LENGTH = 10;

/** Collisions are harmless, because every result is checked against its text. */
function hash(token: string): string {
  let value = 0x811c9dc5;
  for (let at = 0; at < token.length; at++) value = Math.imul(value ^ token.charCodeAt(at), 0x01000193);
  return ((value >>> 0) % 36 ** 4).toString(36).padStart(4, '0');
}

/** In Latin letters and digits only: on a Chinese page Pagefind cuts a query wherever the script changes. */
function spell(token: string): string {
  const letters = Array.from(token.toLowerCase()).slice(0, NAME_LENGTH);
  return letters.map((letter) => (/[a-z\d]/.test(letter) ? letter : letter.codePointAt(0)?.toString(36))).join('');
}

/** The term for one token in exactly this case. */
export function tokenTerm(token: string): string {
  return TERM_START + hash(token) + TERM_END;
}

/** A term for each pair of neighbours, in any case. With `openEnd` the last token may be the start of a longer one. */
export function pairTerms(tokens: string[], openEnd = false): string[] {
  return tokens.slice(1).map((second, at) => {
    const open = openEnd && at === tokens.length - 2;
    return TERM_START + hash(tokens[at]?.toLowerCase() ?? '') + spell(second) + (open ? '' : TERM_END);
  });
}

/** Whether a token has a term of its own. A plain lower-case word needs none: Pagefind finds it as it is. */
export function looksLikeCode(token: string): boolean {
  return isSymbol(token) || token.includes('_') || token !== token.toLowerCase();
}

/** The terms that any text containing this run of an unspaced script has. */
export function runTerms(run: string): string[] {
  const letters = Array.from(run);
  return letters.length === 1 ? [tokenTerm(run)] : pairTerms(letters);
}
