import type { Code } from 'mdast';
import type { Exercise } from '../../book/exercises.ts';
import { programOf, type Listing, type ProgramLine } from '../../book/listings/listing.ts';
import { didYouMean, error, hasErrors, type Location, type Problem } from '../../book/problem.ts';
import { textOf } from '../../languages/rust/shared/syntax/items.ts';
import { tokenizeRust } from '../../languages/rust/shared/syntax/tokens.ts';
import { continuesOf } from './given-code.ts';

const ROLES = ['starter', 'solution', 'tests', 'wrong'];

const PURPOSES: Record<string, string> = {
  starter: 'the code that the learner begins with',
  solution: 'an answer that passes the tests',
  tests: '`#[test]` functions',
  wrong: 'a likely mistake, which shows that the tests can catch one',
};

export interface CodeFences {
  nodes: Code[];
  starter: Listing;
  solution: Listing;
  tests: Listing;
  wrong: Listing[];
}

/** What the author wrote, all of it shown: without inherited items, and without the `fn main` put around it. */
export function ownLines({ lines }: Listing): ProgramLine[] {
  return lines.filter(({ origin }) => origin === 'own').map((line) => ({ ...line, hidden: false }));
}

export function ownCode(listing: Listing): string {
  return programOf({ lines: ownLines(listing) });
}

function tokensOf(listing: Listing): string {
  return textOf(tokenizeRust(ownCode(listing)).filter(({ kind }) => kind !== 'comment'));
}

/** Sorts an exercise's fences by role. `kindAt` is where a missing one is reported. */
export function readFences(exercise: Exercise, kindAt: Location, problems: Problem[]): CodeFences | undefined {
  const nodes = exercise.question.filter((node): node is Code => node.type === 'code' && hasRole(node.data?.listing));
  const listings = nodes.flatMap((node) => node.data?.listing ?? []);
  const withRole = (role: string): Listing[] => listings.filter((listing) => listing.role === role);
  const found = exercise.listings.filter(hasRole).flatMap((listing) => faultOf(listing, listings) ?? []);

  // A fence that is misplaced or misspelt is probably the one that seems to be missing.
  for (const role of found.length > 0 ? [] : ROLES.filter((name) => withRole(name).length === 0)) {
    const hint = `Add a fence that begins \`rust role="${role}"\`, with ${PURPOSES[role]}.`;
    found.push(error('exercise-role', kindAt, `This exercise has no \`${role}\` fence.`, hint));
  }
  const [[starter], [solution], [tests]] = [withRole('starter'), withRole('solution'), withRole('tests')];
  const wrong = withRole('wrong');
  if (tests?.language === 'rust' && !tokensOf(tests).includes('# [ test ]')) {
    const hint = 'Put `#[test]` above each function that checks the answer.';
    found.push(error('exercise-tests', tests.at, 'These tests have no `#[test]` function.', hint));
  }
  for (const { at } of wrong.filter((listing) => starter && tokensOf(listing) === tokensOf(starter))) {
    const hint = 'The starter is proved to fail already. Write a mistake that a learner might make.';
    found.push(error('exercise-wrong-answer', at, 'This wrong answer is the same as the starter.', hint));
  }
  for (const listing of listings.filter((other) => starter && other !== starter)) {
    const reference = continuesOf(exercise, listing);
    if (reference === undefined || (starter && reference === continuesOf(exercise, starter))) continue;
    const hint = 'Put it on the starter: all the fences then get the same given code.';
    found.push(error('bad-continues', listing.at, 'In a code exercise, `continues` belongs to the starter.', hint));
  }

  problems.push(...found);
  // A Rust fence claims nothing only when it has errors of its own, which are reported already.
  if (hasErrors(found) || listings.some(({ claim }) => claim === 'none')) return undefined;
  return starter && solution && tests && { nodes, starter, solution, tests, wrong };
}

function hasRole(listing: Listing | undefined): boolean {
  return listing?.role !== undefined;
}

function faultOf(listing: Listing, topLevel: Listing[]): Problem | undefined {
  const { role = '', language, uses } = listing;
  const fault = (message: string, hint: string): Problem => error('exercise-role', listing.at, message, hint);
  if (!ROLES.includes(role)) {
    return fault(`There is no role \`${role}\`.`, didYouMean(role, ROLES) ?? `The roles are: ${ROLES.join(', ')}.`);
  }
  if (!topLevel.includes(listing)) {
    const hint = 'Move it above the first `##` heading, outside any list, quotation or component.';
    return fault(`The \`${role}\` fence is not at the top level of the question.`, hint);
  }
  if (language !== 'rust') return fault(`The \`${role}\` fence is not Rust.`, 'Begin the fence with `rust`.');
  const first = topLevel.find((other) => other.role === role);
  if (role !== 'wrong' && first && first !== listing) {
    return fault(`There is a \`${role}\` fence already, on line ${first.at.line}.`, 'Join the two, or remove one.');
  }
  if (uses.length > 0) {
    const message = `A code exercise cannot use the book's crate \`${uses[0]?.crate?.name}\`: learners do not have it.`;
    return error('exercise-dependency', listing.at, message, 'Give the learner its items with `continues`.');
  }
  return undefined;
}
