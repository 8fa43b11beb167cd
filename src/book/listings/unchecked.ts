import { warning } from '../problem.ts';
import type { Fence, FenceInfo } from './fence.ts';
import type { Languages } from './language-syntax.ts';
import { programOf, type Listing } from './listing.ts';
import { isPlainLanguage, showsToolOutput } from './plain-languages.ts';
import type { ListingContext } from './read-listing.ts';

/** The forms that many tools share: `a.c:3:5: error:`, `a.cs(3,5): error`, and an exception's name with its message. */
const COMMON_ERROR =
  /^[ \t]*(?:\S+\.\w+(?::\d+(?::\d+)?|\(\d+,\d+\)): (?:fatal )?error\b|(?:Uncaught )?[\w.]+(?:Error|Exception): \S|Exception in thread )/m;

/**
 * Marks a listing without a claim as unchecked, if a reader could take it for code or for a tool's real message. A
 * typed error message also gets a warning, unless the fence says `ignore`.
 */
export function markIfUnchecked(
  listing: Listing,
  fence: Fence,
  info: FenceInfo,
  { languages, problems }: ListingContext,
): void {
  if (listing.claim !== 'none') return;
  const { language } = listing;
  const typed = showsToolOutput(language) ? findTypedError(programOf(listing), languages) : undefined;
  // An indented block has no place to name its language.
  if (typed || fence.isIndented || languages.has(language) || !isPlainLanguage(language)) listing.isUnchecked = true;
  if (!typed || info.attributes.includes('ignore')) return;

  const keep = `To keep it, marked as unchecked, put it in a \`${info.language || 'text'} ignore\` fence.`;
  const prove = `To show the real message, remove this block and put the code that fails in a \`${typed.fence}\` fence.`;
  const message = 'This looks like an error message that was typed or pasted, so nothing checks it.';
  problems.push(warning('typed-error', fence.at, message, typed.fence ? `${prove} ${keep}` : keep));
}

/** If `text` holds an error message, gives the opening of a fence that would show it, where there is such a fence. */
function findTypedError(text: string, languages: Languages): { fence?: string } | undefined {
  for (const language of languages.values()) {
    const claim = language.claimOfMessage?.(text);
    if (!claim) continue;
    const word = language.claims[claim];
    return { fence: word && `${language.id} ${word}` };
  }
  return COMMON_ERROR.test(text) ? {} : undefined;
}
