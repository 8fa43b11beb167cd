import type { Strings } from './strings/index.ts';

/**
 * A learner's answer as readable text: the options picked, the words typed, the blocks in order, or the code. Unlike an
 * index, text keeps its meaning after the exercise is edited or shuffled.
 */
export type Answer = string[];

/** How the class report shows an answer. */
export interface AnswerDisplay {
  /** The string to show above `parts`. */
  heading?: keyof Strings;
  /** `block` joins the parts as lines of code, `list` lists them as text, and `numbered` lists them as code. */
  layout: 'block' | 'list' | 'numbered';
  /** Absent when the heading is the whole answer. */
  parts?: string[];
}

/** The part of an exercise kind that needs no DOM, so that the class report can use it too. */
export interface Grading<Key> {
  /** Absent for a kind that can be graded only by running the learner's code. */
  isRight?(key: Key, answer: Answer): boolean;
  /** Whether a learner could still give this answer. If not, it is from before the exercise was reworded. */
  isOffered?(key: Key, answer: Answer): boolean;
  /** Returns the same text for two answers that differ only in ways that `isRight` ignores. */
  normalise?(key: Key, answer: Answer): string;
  display(answer: Answer): AnswerDisplay;
  /** Whether answers are long, in which case the report collapses them. */
  isLong?: boolean;
}
