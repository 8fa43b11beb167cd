/** Splits text and code the same way for the index and for a query. */

export interface Range {
  start: number;
  end: number;
}

export interface Token extends Range {
  text: string;
}

/** Scripts that put no spaces between words. Each of their letters is a token. */
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー]`;
const LETTER = String.raw`(?:(?!${UNSPACED})[\p{L}\p{N}\p{M}])`;

const WORD = new RegExp(`${LETTER}+`, 'gu');
const UNSPACED_RUN = new RegExp(`${UNSPACED}+`, 'gu');
const CODE_TOKEN = new RegExp(String.raw`(?:\w|${LETTER})+|\S`, 'gu');

function scan(text: string, pattern: RegExp, offset = 0): Token[] {
  return Array.from(text.matchAll(pattern), ({ 0: found, index }) => ({
    text: found,
    start: offset + index,
    end: offset + index + found.length,
  }));
}

export function words(text: string): Token[] {
  return scan(text, WORD);
}

export function unspacedRuns(text: string): string[] {
  return text.match(UNSPACED_RUN) ?? [];
}

/** Splits code into names and single symbols. Operators are split too, so spacing and language do not matter. */
export function codeTokens(code: string, offset = 0): Token[] {
  return scan(code, CODE_TOKEN, offset);
}

export function isSymbol(token: string): boolean {
  return !/^[\p{L}\p{N}_]/u.test(token);
}

/** The tokens as written and, if they contain paths, without qualifiers: `dyn std::error::Error` gives `dyn Error`. */
export function tokenVariants(tokens: Token[]): Token[][] {
  const startsQualifier = (at: number): boolean =>
    tokens[at + 1]?.text === ':' &&
    tokens[at + 2]?.text === ':' &&
    /^[a-z]/.test(tokens[at]?.text ?? '') &&
    !isSymbol(tokens[at + 3]?.text ?? '');
  const short = tokens.filter((_, at) => !startsQualifier(at) && !startsQualifier(at - 1) && !startsQualifier(at - 2));
  return short.length < tokens.length ? [tokens, short] : [tokens];
}

/** Drops case and accents, as Pagefind does. */
export function fold(word: string): string {
  return word.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
}
