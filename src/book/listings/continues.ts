import { didYouMean } from '../problem.ts';
import type { Report } from './fence.ts';
import type { LanguageSyntax } from './language-syntax.ts';
import type { Listing } from './listing.ts';

/** The places to search for the listing that `continues` names. */
export interface ListingScope {
  /** This page's listings so far, by id. */
  earlier: Map<string, Listing>;
  /** The ids of all this page's fences. */
  pageIds: Set<string | undefined>;
  findListing?: (reference: string, from: string) => Listing | undefined;
}

export function findContinued(
  reference: string,
  file: string,
  language: LanguageSyntax,
  scope: ListingScope,
  report: Report,
): Listing | undefined {
  const id = reference.replace(/^#/, '');
  const target = scope.earlier.get(id) ?? scope.findListing?.(reference, file);
  const fail = (message: string, hint: string): undefined => void report('bad-continues', message, hint);
  if (!target && scope.pageIds.has(id)) {
    return fail(`\`${id}\` does not come before this listing.`, 'A listing can continue only an earlier one.');
  }
  if (!target) {
    const hint = 'Give the `id` of an earlier listing, or `./01-file.mdx#id` for one in an earlier chapter.';
    return fail(`There is no earlier listing \`${reference}\`.`, didYouMean(id, [...scope.earlier.keys()]) ?? hint);
  }
  if (target.language !== language.id && !language.alsoContinues?.includes(target.language)) {
    return fail(`\`${id}\` is not ${language.name}.`, `Continue a ${language.name} listing.`);
  }
  if (target.claim === 'rejected') return fail(`\`${id}\` does not compile.`, 'Continue a listing that does.');
  if (target.hasErrors) {
    return fail(`\`${id}\` has errors of its own.`, `Mend the fence at ${target.at.file}:${target.at.line} first.`);
  }
  return target;
}
