// A transcript's real answers: how they are recorded, and how well the book's fit them.
import { splitLines } from '../../book/listings/listing.ts';
import type { Answer, Dialect } from './dialect.ts';
import { comparable, Fit, fitOfAnswer } from './match.ts';
import type { Command } from './read.ts';

/** A record's `stdout` has a line of JSON for each command, so that a diff of two records shows which one changed. */
export function formatAnswers(answers: Answer[]): string {
  return answers.map((answer) => JSON.stringify(answer)).join('\n');
}

export function parseAnswers(stdout: string): Answer[] {
  return splitLines(stdout).map((line) => JSON.parse(line) as Answer);
}

export function writtenAnswer({ written }: Command): string {
  return comparable(written.map(({ text }) => text).join('\n'));
}

export function fitOf(code: string, written: string, answer: Answer, dialect: Dialect): number {
  if (answer.isPartial) return written === answer.text ? Fit.partial : Fit.none;
  const real = dialect.answerLines(answer);
  // An empty line right after a block may be the one that ends it.
  const readings = dialect.needsEmptyLine?.(code) ? [written, written.replace(/^\n/, '')] : [written];
  return Math.max(...readings.map((it) => fitOfAnswer(dialect.withImpliedGaps?.(it) ?? it, real)));
}
