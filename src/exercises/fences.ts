import type { Code } from 'mdast';
import type { Listing } from '../book/listings/listing.ts';
import { error, startOf } from '../book/problem.ts';
import type { Language } from '../languages/language.ts';
import type { KindInput } from './kind.ts';

export interface ProgramFence {
  node: Code;
  listing: Listing;
  language: Language;
}

/** Finds the program that the question is about: its last fence with a claim. Earlier fences are ordinary listings. */
export function findProgramFence({
  book,
  exercise,
  problems,
}: Pick<KindInput<unknown>, 'book' | 'exercise' | 'problems'>): ProgramFence | undefined {
  const node = exercise.question.findLast((it) => it.type === 'code' && (it.data?.listing?.claim ?? 'none') !== 'none');
  const listing = node?.type === 'code' ? node.data?.listing : undefined;
  const language = listing && book.languages.get(listing.language);
  if (node?.type !== 'code' || !listing || !language) {
    const hint = 'Put a listing before the hints. If there is one, add `run` to its fence.';
    problems.push(
      error('exercise-fence', startOf(exercise.file), `This \`${exercise.kind}\` exercise has no program.`, hint),
    );
    return undefined;
  }
  if (listing.claim === 'ignore' || listing.claim === 'compiles' || listing.varies || listing.library) {
    const message = 'The answer comes from running this program, so it must be one that runs, and always alike.';
    const word = listing.claim === 'ignore' ? 'ignore' : listing.varies ? 'varies' : language.claims.compiles;
    const hint = listing.library ? 'Make it a program, not a library.' : `Remove \`${word}\`.`;
    problems.push(error('exercise-fence', listing.at, message, hint));
    return undefined;
  }
  return { node, listing, language };
}
