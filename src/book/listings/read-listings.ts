import { error, hasErrors } from '../problem.ts';
import { checkHasOutput, readOutput, takesInput } from './expected-output.ts';
import { parseInfo, type Fence, type Report } from './fence.ts';
import type { Listing } from './listing.ts';
import { plainLines } from './own-lines.ts';
import { plainListing, readListing, type ListingContext, type PageContext } from './read-listing.ts';
import { markIfUnchecked } from './unchecked.ts';

/**
 * Reads one page's fences. Call it for the pages in reading order. The result has one element per fence, which is
 * `undefined` for a `stdin` or `output` fence that was attached to its listing. A fence with errors gets the claim `none`.
 */
export function readListings(
  fences: (Fence & { followsPrevious: boolean })[],
  context: ListingContext,
): (Listing | undefined)[] {
  const parsed = fences.map((fence) => ({ fence, info: parseInfo(fence.info) }));
  const page: PageContext = {
    ...context,
    earlier: new Map(),
    pageIds: new Set(parsed.map(({ info }) => info.meta.id)),
  };
  const { problems, libraries } = context;
  const listings: (Listing | undefined)[] = [];

  /** The listing that a `stdin` or `output` fence would belong to. */
  let latest: Listing | undefined;

  for (const { fence, info } of parsed) {
    const problemsBefore = problems.length;
    const hasFailed = (): boolean => hasErrors(problems.slice(problemsBefore));
    const report: Report = (rule, message, hint) => problems.push(error(rule, fence.at, message, hint));
    for (const { message, hint } of info.errors) report('fence-syntax', message, hint);

    const owner = fence.followsPrevious ? latest : undefined;
    latest = undefined;
    if (info.language.toLowerCase() === 'stdin' && takesInput(owner, fence, problems, Boolean(owner?.hasErrors))) {
      const text = readOutput(fence, info, context, report);
      owner.stdin = text === '' ? '' : `${text}\n`;
      latest = owner;
      listings.push(undefined);
      continue;
    }
    if (info.language.toLowerCase() === 'output') {
      const text = readOutput(fence, info, context, report);
      // If the listing has errors, they are already reported, so do not report this fence too.
      if (!owner?.hasErrors) checkHasOutput(owner, context.languages, report);
      if (owner && !hasFailed() && !owner?.hasErrors) {
        owner.expectedOutput = { text, at: fence.at };
        listings.push(undefined);
      } else listings.push({ ...plainListing(fence, 'text'), lines: plainLines({ info, code: text }) });
      continue;
    }

    const listing = readListing(fence, info, page, report);
    if (hasFailed()) Object.assign(listing, { claim: 'none', errorCodes: [], editable: false, hasErrors: true });
    markIfUnchecked(listing, fence, info, context);
    if (listing.id && !page.earlier.has(listing.id)) page.earlier.set(listing.id, listing);
    if (listing.library && listing.claim === 'compiles') {
      const known = libraries.get(listing.language) ?? new Map<string, Listing>();
      libraries.set(listing.language, known.set(listing.library, listing));
    }
    listings.push((latest = listing));
  }
  return listings;
}
