import type { Grading } from '../../shared/grading.ts';

export interface ShortKey {
  answers: string[];
  ignoreCase: boolean;
}

/** Undoes what a keyboard does unasked, and drops every space that does not part two words. */
function normalised(text: string, ignoreCase: boolean): string {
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
    const given = normalised(typed, ignoreCase);
    return given !== '' && answers.some((answer) => normalised(answer, ignoreCase) === given);
  },
  normalise: ({ ignoreCase }, [typed = '']) => normalised(typed, ignoreCase),
  display: (parts) => ({ layout: 'block', parts }),
} satisfies Grading<ShortKey>;
