import type { Grading } from '../../shared/grading.ts';

export interface ShortKey {
  answers: string[];
  ignoreCase: boolean;
  /** Spaces, quotes and backticks count. */
  exact?: boolean;
}

/**
 * Other forms of the same character: full-width and half-width forms, Latin ligatures, the ellipsis and the micro sign.
 * Unicode's other compatibility forms are left alone, since ², ½ and ℕ do not mean 2, 1/2 and N.
 */
const KEYBOARD_FORMS = /[\uff00-\uffef\ufb00-\ufb06…µ]+/g;

/**
 * Replaces curly quotes and full-width characters, which keyboards insert automatically. Removes backticks around the
 * text, and every space that is not between two words.
 */
function loosen(text: string): string {
  return text
    .replace(KEYBOARD_FORMS, (forms) => forms.normalize('NFKC'))
    .replace(/[‘’‚‛′]/g, "'")
    .replace(/[“”„‟]/g, '"')
    .replace(/\s+/g, ' ')
    .replace(/(?<![\p{L}\p{N}\p{M}_]) | (?![\p{L}\p{N}\p{M}_])/gu, '')
    .replace(/^`(.+)`$/, '$1');
}

function normaliseText(text: string, { answers, ignoreCase, exact }: ShortKey): string {
  // Even in an exact answer, a stray space at an end counts only if the question is about such spaces.
  const strict = answers.some((answer) => answer !== answer.trim()) ? text : text.trim();
  const plain = (exact ? strict : loosen(text)).normalize('NFC');
  return ignoreCase ? plain.toLowerCase() : plain;
}

export const grading = {
  isRight(key, [typed = '']) {
    const given = normaliseText(typed, key);
    return given.trim() !== '' && key.answers.some((answer) => normaliseText(answer, key) === given);
  },
  normalise: (key, [typed = '']) => normaliseText(typed, key),
  display: (parts) => ({ layout: 'block', parts }),
} satisfies Grading<ShortKey>;
