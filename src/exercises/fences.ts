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

type Input = Pick<KindInput<unknown>, 'book' | 'exercise' | 'problems'>;

/** Finds the program that the question is about: its last fence that can be run. The others are ordinary listings. */
export function findProgramFence(input: Input): ProgramFence | undefined {
  return findFence(input, ['runs', 'throws', 'rejected']);
}

/** Like `findProgramFence`, for a kind whose answer is the output of a program that runs to its end. */
export function findRunningFence(input: Input): ProgramFence | undefined {
  return findFence(input, ['runs']);
}

function findFence({ book, exercise, problems }: Input, claims: Listing['claim'][]): ProgramFence | undefined {
  const fences = exercise.question.flatMap((node) => {
    if (node.type !== 'code' || !node.data?.listing || node.data.listing.claim === 'none') return [];
    const { listing } = node.data;
    const language = book.languages.get(listing.language);
    return language && !language.isTranscript ? { node, listing, language } : [];
  });
  const fits = ({ listing }: ProgramFence): boolean => claims.includes(listing.claim) && !listing.library;
  const fence = fences.findLast(fits) ?? fences.at(-1);
  if (!fence) {
    const hasTranscript = exercise.question.some((node) => node.type === 'code' && node.data?.listing?.transcript);
    const hint = hasTranscript
      ? 'A transcript shows its answers, so it cannot be the program. Add a listing that is run.'
      : 'Put a listing before the hints. If there is one, add `run` to its fence.';
    problems.push(
      error('exercise-fence', startOf(exercise.file), `This \`${exercise.kind}\` exercise has no program.`, hint),
    );
    return undefined;
  }
  if (fits(fence) && !fence.listing.varies) return fence;
  const message = 'The answer comes from running this program, so it must be one that runs, and always alike.';
  problems.push(error('exercise-fence', fence.listing.at, message, hintFor(fence)));
  return undefined;
}

function hintFor({ listing: { claim, errorCodes, library, varies }, language }: ProgramFence): string {
  if (library) return 'Make it a program, not a library.';
  if (varies) return 'Make every run print the same, and remove `varies`.';
  const word = claim === 'ignore' || claim === 'none' ? 'ignore' : language.claims[claim];
  return `Make it run, and replace \`${[word, ...errorCodes].join()}\` with \`run\`.`;
}
