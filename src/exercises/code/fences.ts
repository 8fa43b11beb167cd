import type { Code } from 'mdast';
import type { Languages } from '../../book/listings/language-syntax.ts';
import { type Listing, ownCode } from '../../book/listings/listing.ts';
import { didYouMean, error, hasErrors, type Problem } from '../../book/problem.ts';
import type { Language, TestHarness } from '../../languages/language.ts';
import type { KindInput } from '../kind.ts';
import { continuesOf } from './given-code.ts';

const ROLES = ['starter', 'solution', 'tests', 'wrong'];

export interface CodeFences {
  nodes: Code[];
  language: TestedLanguage;
  starter: Listing;
  solution: Listing;
  tests: Listing;
  wrong: Listing[];
}

export type TestedLanguage = Language & { tests: TestHarness };

/** Groups an exercise's fences by role, and validates them. */
export function readFences({ book, exercise, locate, problems }: KindInput<unknown>): CodeFences | undefined {
  const nodes = exercise.question.filter((node): node is Code => node.type === 'code' && hasRole(node.data?.listing));
  const listings = nodes.flatMap((node) => node.data?.listing ?? []);
  const withRole = (role: string): Listing[] => listings.filter((listing) => listing.role === role);
  const [[starter], [solution], [tests]] = [withRole('starter'), withRole('solution'), withRole('tests')];
  const wrong = withRole('wrong');
  const language = languageOf([...withRole('starter'), ...listings], book.languages);
  const found = exercise.listings.filter(hasRole).flatMap((listing) => checkRole(listing, listings, language) ?? []);

  // Report missing roles only if no fence is misplaced or misspelt, since such a fence is probably the missing one.
  for (const role of found.length > 0 ? [] : ROLES.filter((name) => withRole(name).length === 0)) {
    const hint = `Add a fence that begins \`${language.id} role="${role}"\`, with ${purposeOf(role, language)}.`;
    found.push(error('exercise-role', locate(['kind']), `This exercise has no \`${role}\` fence.`, hint));
  }
  for (const listing of listings.filter((it) => it.language === language.id)) {
    const problem = language.tests.checkFence(listing, book);
    if (problem) found.push(problem);
  }
  for (const { at } of wrong.filter((it) => starter && language.tests.isSameCode(ownCode(it), ownCode(starter)))) {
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
  if (hasErrors(found) || listings.some((listing) => listing.hasErrors)) return undefined;
  return starter && solution && tests && { nodes, language, starter, solution, tests, wrong };
}

/** The first language that supports code exercises, looking at the fences' languages before all others. */
function languageOf(fences: Listing[], languages: Languages<Language>): TestedLanguage {
  const candidates = [...fences.map(({ language }) => languages.get(language)), ...languages.values()];
  const language = candidates.find((it): it is TestedLanguage => it?.tests !== undefined);
  if (!language) throw new Error('No language has a test harness.');
  return language;
}

function purposeOf(role: string, { tests }: TestedLanguage): string {
  if (role === 'starter') return 'the code that the learner begins with';
  if (role === 'solution') return 'an answer that passes the tests';
  return role === 'tests' ? tests.testsDescription : 'a likely mistake, which shows that the tests can catch one';
}

function hasRole(listing: Listing | undefined): boolean {
  return listing?.role !== undefined;
}

function checkRole(listing: Listing, topLevel: Listing[], { id, name }: Language): Problem | undefined {
  const { role = '' } = listing;
  const roleError = (message: string, hint: string): Problem => error('exercise-role', listing.at, message, hint);
  if (!ROLES.includes(role)) {
    return roleError(`There is no role \`${role}\`.`, didYouMean(role, ROLES) ?? `The roles are: ${ROLES.join(', ')}.`);
  }
  if (!topLevel.includes(listing)) {
    const hint = 'Move it above the first `##` heading, outside any list, quotation or component.';
    return roleError(`The \`${role}\` fence is not at the top level of the question.`, hint);
  }
  if (listing.language !== id)
    return roleError(`The \`${role}\` fence is not ${name}.`, `Begin the fence with \`${id}\`.`);
  const first = topLevel.find((other) => other.role === role);
  if (role !== 'wrong' && first && first !== listing) {
    return roleError(`There is a \`${role}\` fence already, on line ${first.at.line}.`, 'Join the two, or remove one.');
  }
  return undefined;
}
