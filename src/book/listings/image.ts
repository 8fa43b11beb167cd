import { posix, win32 } from 'node:path';
import { type Problem, warning } from '../problem.ts';
import type { FenceInfo, Report } from './fence.ts';
import type { Listing } from './listing.ts';

const EXTENSIONS = ['.png', '.svg', '.jpg', '.jpeg', '.gif', '.webp'];

/** Reads `image="…"` and `alt="…"`. `listing` has its claim and its inputs already. */
export function readImage(
  listing: Listing,
  { meta }: FenceInfo,
  report: Report,
  problems: Problem[],
): Listing['image'] {
  const fail = (message: string, hint: string): undefined => void report('invalid-attribute', message, hint);
  if (!meta.image)
    return meta.alt
      ? fail('`alt` describes an `image`, and there is none.', 'Add image="plot.png", or remove `alt`.')
      : undefined;

  const name = posix.normalize(meta.image.replaceAll('\\', '/'));
  if (win32.isAbsolute(name) || name.startsWith('../')) {
    return fail(
      `\`${meta.image}\` is outside the listing's folder.`,
      'Give the name that the listing saves it under, such as plot.png.',
    );
  }
  if (!EXTENSIONS.includes(posix.extname(name).toLowerCase())) {
    return fail(`\`${name}\` is not a picture that browsers show.`, `Save it as one of: ${EXTENSIONS.join(', ')}.`);
  }
  if ((listing.claim !== 'runs' && listing.claim !== 'throws') || listing.library) {
    return fail('This listing is not run, so it writes no `image`.', 'Let it run, or remove `image` and `alt`.');
  }
  if (listing.files?.some((input) => input.name === name)) {
    return fail(
      `\`${name}\` is one of the listing's inputs, so nothing shows that the listing wrote it.`,
      'Save the picture under another name.',
    );
  }
  if (!meta.alt) {
    const hint = 'Add alt="…", which says what it shows.';
    problems.push(warning('image-alt', listing.at, 'Readers who cannot see this picture get only its name.', hint));
  }
  return { name, alt: meta.alt || name };
}
