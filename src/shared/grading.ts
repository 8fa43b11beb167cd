import type { Strings } from './strings/index.ts';

/**
 * What a learner gave, as text that a person can read: the options picked, the words typed, the blocks in order, the
 * code. Text, unlike a position, still means the same after the exercise is edited or shuffled.
 */
export type Answer = string[];

/** How the class report shows an answer. */
export interface AnswerDisplay {
  /** The string to show above `parts`. */
  heading?: keyof Strings;
  /** `block` joins the parts as lines of code, `list` lists them as text, and `numbered` lists them as code. */
  layout: 'block' | 'list' | 'numbered';
  /** Absent when the heading says it all. */
  parts?: string[];
}

/** The part of an exercise kind that needs no page, so that the class report can use it too. */
export interface Grading<Key> {
  /** Absent for a kind that can be graded only by running the learner's code. */
  isRight?(key: Key, answer: Answer): boolean;
  /** The same text for two answers that differ only in what `isRight` ignores. */
  normalise?(key: Key, answer: Answer): string;
  display(answer: Answer): AnswerDisplay;
  /** Its answers are long, so the report folds them. */
  isLong?: boolean;
}
