// What differs between one kind of transcript and another.
import type { Listing } from '../../book/listings/listing.ts';
import type { AnswerLine } from './match.ts';

/** What a command really did. */
export interface Answer {
  /** The visible text of both streams. */
  text: string;
  /** Absent if it succeeded. */
  status?: number;
  /** The session ended during this command. */
  ended?: boolean;
  /** `text` is the book's answer, which fitted the real one only in part. */
  isPartial?: boolean;
}

export interface Dialect {
  /** The prompt of a new command, without its space. */
  prompt: string;
  /** Matches what may come before that prompt. */
  promptPrefix?: RegExp;
  commandLanguage: string;
  /** The prompt of each further line of the command that starts with `first`. `following` is the rest of the fence. */
  continuationPrompts(first: string, following: string[]): string[];
  /** Whether the command needs an empty line after it to be run. */
  needsEmptyLine?(code: string): boolean;
  /** What a line of a checked answer stands for. */
  readAnswerLine?(text: string): string;
  /** Says which lines of a real answer the book may leave out or write differently. */
  answerLines(answer: Answer): AnswerLine[];
  /** Adds the wildcards that the form of the book's answer implies. */
  withImpliedGaps?(written: string): string;
  /** Whether the book's answer says that the command failed. */
  showsFailure?(written: string): boolean;
  /** Whether the command shows how the one before it ended. */
  showsStatus?(code: string): boolean;
  /** The real answer in the style of the book's, so that a diff has only the differences that count. */
  restyle?(real: string, written: string): string;
  /** Matches the message for a program that is not installed, and captures its name. */
  missingProgram?: RegExp;
  /** How to give a command what it lacked, as the start of a sentence. */
  fixFor?(answer: Answer): string | undefined;
  /** The standard input of a program in another language that a transcript continues. */
  inputOfProgram?(listing: Listing): string;
}
