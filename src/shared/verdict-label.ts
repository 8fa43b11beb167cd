import type { Strings, StringTable } from './strings/index.ts';

/** A mark and a word for each outcome, so that colour is never the only sign. */
const LABELS = {
  ran: ['✓', 'verdictRan'],
  compiled: ['✓', 'verdictCompiled'],
  rejected: ['✗', 'verdictRejected'],
  panicked: ['!', 'verdictPanicked'],
  failed: ['!', 'verdictFailed'],
  stopped: ['!', 'verdictStopped'],
  unchecked: ['?', 'verdictUnchecked'],
} as const;

/** A language's own word for an outcome, as the key of a string. */
export type VerdictWords = Partial<Record<keyof typeof LABELS, keyof Strings>>;

export const SCRIPT_WORDS: VerdictWords = { ran: 'verdictRanScript', panicked: 'verdictThrew' };
/** For a language in which only the syntax is checked before a run. */
export const SYNTAX_WORDS: VerdictWords = {
  ...SCRIPT_WORDS,
  compiled: 'verdictValidSyntax',
  rejected: 'verdictSyntaxError',
};

export function verdictLabel(
  outcome: keyof typeof LABELS,
  words: VerdictWords = {},
): [mark: string, word: keyof Strings] {
  const [mark, word] = LABELS[outcome];
  return [mark, words[outcome] ?? word];
}

/** The strings that a language's editor needs for its verdicts. */
export function verdictStrings(words: VerdictWords | undefined, strings: Strings): StringTable {
  const outcomes = ['ran', 'rejected', 'panicked', 'failed', 'stopped'] as const;
  return Object.fromEntries(
    outcomes.map((outcome) => verdictLabel(outcome, words)[1]).map((key) => [key, strings[key]]),
  );
}
