import type { Grading } from '../../shared/grading.ts';

export interface ShortKey {
  answers: string[];
  ignoreCase: boolean;
}

/**
 * Replaces curly quotes and full-width characters, which keyboards insert automatically. Removes backticks around the
 * text, and every space that is not between two words.
 */
function normaliseText(text: string, ignoreCase: boolean): string {
  const plain = text
    .normalize('NFKC')
    .replace(/[‘’‚‛′]/g, "'")
    .replace(/[“”„‟]/g, '"')
    .replace(/\s+/g, ' ')
    .replace(/(?<![\p{L}\p{N}\p{M}_]) | (?![\p{L}\p{N}\p{M}_])/gu, '')
    .replace(/^`(.+)`$/, '$1');
  return ignoreCase ? plain.toLowerCase() : plain;
}

export const grading = {
  isRight({ answers, ignoreCase }, [typed = '']) {
    const given = normaliseText(typed, ignoreCase);
    return given !== '' && answers.some((answer) => normaliseText(answer, ignoreCase) === given);
  },
  normalise: ({ ignoreCase }, [typed = '']) => normaliseText(typed, ignoreCase),
  display: (parts) => ({ layout: 'block', parts }),
} satisfies Grading<ShortKey>;
