import { distance } from 'fastest-levenshtein';
import { didYouMean } from '../problem.ts';
import type { FenceInfo, Report } from './fence.ts';
import type { ListingSettings } from './settings.ts';
import { isRustdocAttribute } from './vocabulary.ts';

const BUILT_IN = ['rust', 'python', 'javascript', 'typescript'];
const ALIASES = new Map(
  Object.entries({
    '': 'text',
    rs: 'rust',
    py: 'python',
    python3: 'python',
    js: 'javascript',
    mjs: 'javascript',
    ts: 'typescript',
    mts: 'typescript',
  }),
);
/** Real languages that are one slip of the finger away from `rust`. */
const NOT_RUST = ['rst', 'rest', 'just', 'dust'];

export function canonicalLanguage(typed: string, settings: ListingSettings): string {
  const name = typed.toLowerCase();
  const configured = Object.keys(settings.languages).find((key) => key.toLowerCase() === name);
  return configured ?? ALIASES.get(name) ?? name;
}

export function hasToolchain(language: string, settings: ListingSettings): boolean {
  return BUILT_IN.includes(language) || Object.hasOwn(settings.languages, language);
}

/** A fence without a toolchain is not checked, so catch the ones whose author expects a check. */
export function checkUnprovedLanguage(info: FenceInfo, settings: ListingSettings, report: Report): void {
  const { language: typed, attributes } = info;
  const name = typed.toLowerCase();
  const claimsRust = attributes.some((it) => it !== 'ignore' && isRustdocAttribute(it));
  const unknown = (hint: string): void => report('unknown-language', `Unknown language \`${typed}\`.`, hint);

  if (isRustdocAttribute(typed) || ['compile_fail', 'should_panic', 'no_run'].some((it) => isOneSlipFrom(name, it))) {
    const mended = ['rust', typed, ...attributes.filter((it) => it !== 'rust')].join(',');
    report(
      'missing-language',
      `\`${typed}\` is an attribute, and the language must come first.`,
      `Write \`${mended}\`.`,
    );
  } else if (
    /^rust[^a-z]/.test(name) ||
    (isOneSlipFrom(name, 'rust') && !NOT_RUST.includes(name)) ||
    (claimsRust && (distance(name, 'rust') <= 2 || name === 'sr'))
  ) {
    unknown('Did you mean `rust`? Attributes follow it after a comma.');
  } else if (isOneSlipFrom(name, 'output')) unknown('Did you mean `output`?');
  else if (name === 'run') report('missing-language', '`run` needs a language before it.', 'Write, say, `python run`.');
  else if (attributes.includes('run')) {
    const known = [...BUILT_IN, ...Object.keys(settings.languages)];
    const hint = didYouMean(name, known) ?? 'Give its command under `languages` in book.yaml, or remove `run`.';
    report('no-toolchain', `There is no toolchain to run \`${typed}\`.`, hint);
  }
}

/** One letter added, dropped or changed, or two neighbours swapped. */
function isOneSlipFrom(typed: string, word: string): boolean {
  const swapped = (index: number): string =>
    word.slice(0, index) + word.charAt(index + 1) + word.charAt(index) + word.slice(index + 2);
  return distance(typed, word) <= 1 || [...word].some((_, index) => swapped(index) === typed);
}
