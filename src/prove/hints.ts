import type { Listing } from '../book/listings/listing.ts';
import { contradict } from '../book/listings/vocabulary.ts';
import type { LanguageProver } from './language-prover.ts';

const quoted = (words: string[]): string => words.map((word) => `\`${word}\``).join(' and ');

/**
 * The advice to give a fence `mark`, such as `compile_fail,E0308`, with all else that has to change for the fence to be
 * accepted. Gives nothing if the listing cannot have that mark.
 */
export function markAdvice(listing: Listing, language: LanguageProver, mark: string | undefined): string | undefined {
  if (!mark) return undefined;
  const { claims, vocabulary } = language;
  const { attributes = [], errorCodes, expectedOutput, stdin, repeats } = listing;
  const wordOf = (text: string): string => text.replace(/[,=].*/, '');
  const word = wordOf(mark);
  // An answer key comes from running the listing.
  if (repeats && (word === claims.compiles || word === 'varies')) return undefined;

  const clashing = attributes.filter((it) => contradict(vocabulary, word, wordOf(it)));
  const removable = [...Object.values(claims), 'should_panic', 'varies'];
  if (clashing.some((it) => !removable.includes(wordOf(it)))) return undefined;
  const outdated = attributes.filter(
    (it) => it !== mark && (errorCodes.includes(it) || (mark.includes('=') && it.startsWith(`${word}=`))),
  );
  const replaced = [...clashing, ...outdated];

  const isRun = word !== claims.compiles && word !== claims.rejected;
  const fences = [
    ...(stdin !== undefined && !isRun ? ['stdin'] : []),
    ...(expectedOutput && (!isRun || word === 'varies') ? ['output'] : []),
  ];
  return [
    `mark it \`${mark}\``,
    replaced.length > 0 ? ` in place of ${quoted(replaced)}` : '',
    fences.length > 0 ? ` and remove its ${quoted(fences)} block${fences.length > 1 ? 's' : ''}` : '',
  ].join('');
}

/** A hint to mend the listing, or else to follow `advice`. */
export function mendOr(mend: string, advice: string | undefined, condition = ''): string {
  return advice ? `${mend}, or ${advice}${condition}.` : `${mend}.`;
}

/** The advice to take back the claim `mark`, so that the listing is simply run. */
export function withdrawAdvice(
  { attributes = [] }: Listing,
  { claims, needsClaim }: LanguageProver,
  mark: string,
): string {
  const keepsClaim = !needsClaim || attributes.includes(claims.runs ?? '');
  return keepsClaim ? `Remove \`${mark}\`` : `Mark it \`${claims.runs}\` in place of \`${mark}\``;
}
