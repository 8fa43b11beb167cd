import { type Problem, warning } from '../problem.ts';
import { dedent } from './excerpt.ts';
import type { Fence, FenceInfo, Report } from './fence.ts';
import { readInclude } from './include.ts';
import type { Languages } from './language-syntax.ts';
import type { Listing } from './listing.ts';
import type { ListingContext } from './read-listing.ts';
import { checkVocabulary } from './vocabulary.ts';

/** The text that an `output` or `stdin` fence holds or includes. */
export function readOutput(fence: Fence, info: FenceInfo, context: ListingContext, report: Report): string {
  checkVocabulary(info, { attributes: [], keys: ['file'] }, context.languages, report);
  const { file } = info.meta;
  const included = file ? readInclude(file, fence, context, report) : undefined;
  if (!included) return fence.code;
  const lines = file?.includes('#') ? dedent(included) : included;
  return lines.flatMap(({ text, selected }) => (selected ? [text] : [])).join('\n');
}

/** Reports an error if `listing`, the one just before an `output` fence, has no output to compare with that fence. */
export function checkHasOutput(listing: Listing | undefined, languages: Languages, report: Report): void {
  if (!listing) {
    const hint = 'Put it right after the listing that prints it, or make it a `text` fence, which is not checked.';
    report('stray-output', 'This `output` fence has no listing right before it.', hint);
  } else if (listing.transcript) {
    const hint = 'Put each answer right under its command, and remove this fence.';
    report('stray-output', 'A transcript holds its own answers, so it takes no `output` fence.', hint);
  } else if (listing.claim !== 'runs' && listing.claim !== 'throws') {
    const language = languages.get(listing.language);
    const canRun = listing.claim === 'none' && language && !language.isTranscript;
    const hint = canRun ? 'Add `run` to the listing' : 'Remove this fence';
    const message = 'The listing before this `output` fence is not run.';
    report('stray-output', message, `${hint}, or make this a \`text\` fence, which is not checked.`);
  } else if (listing.varies) {
    const message = 'The listing before this `output` fence says that its output varies.';
    report('stray-output', message, 'Remove this fence, or `varies`.');
  }
}

/** Whether `listing`, the one just before a `stdin` fence, can be given that input. If not, the fence is plain text. */
export function takesInput(
  listing: Listing | undefined,
  { at }: Fence,
  problems: Problem[],
  hasErrors: boolean,
): listing is Listing {
  // A script's starter claims nothing, but its exercise runs it.
  const isRun = listing?.role === 'starter' || listing?.claim === 'runs' || listing?.claim === 'throws';
  if (listing && (hasErrors || (isRun && listing.stdin === undefined))) return true;
  const hint = 'Put it right after a listing that is run, before any `output` fence, or make it a `text` fence.';
  problems.push(warning('stray-input', at, 'No listing reads this `stdin` fence.', hint));
  return false;
}
