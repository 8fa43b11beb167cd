/**
 * What a learner gave, as text that a person can read: the options picked, the words typed, the blocks in order, the
 * code. Text, unlike a position, still means the same after the exercise is edited or shuffled.
 */
export type Answer = string[];

/** The part of a kind that needs no page, so that an instructor's report can use it too. Safe in the browser. */
export interface Grading<Key> {
  isRight(key: Key, answer: Answer): boolean;
}
