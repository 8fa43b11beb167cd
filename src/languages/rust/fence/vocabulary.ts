import { distance } from 'fastest-levenshtein';
import { isOneTypoFrom } from '../../../book/listings/find-language.ts';
import type { Vocabulary, LanguageSyntax } from '../../../book/listings/language-syntax.ts';
import { COMMON_KEYS } from '../../../book/listings/vocabulary.ts';
import { RUST_EDITIONS } from '../options.ts';

export const ERROR_CODE = /^E\d{4}$/;
export const IGNORE_TARGET = /^ignore-(?=.)/;

export const CLAIM_WORDS = { runs: 'run', compiles: 'no_run', throws: 'should_panic', rejected: 'compile_fail' };

const RUSTDOC_ATTRIBUTES = [
  ...['ignore', 'no_run', 'should_panic', 'compile_fail', 'test_harness', 'standalone_crate'],
  ...['editable', 'noplayground', 'noplaypen', 'mdbook-runnable'],
  ...RUST_EDITIONS.map((edition) => `edition${edition}`),
];

/** Maps each attribute to the attributes that it cannot be combined with. */
export const CONTRADICTIONS: Record<string, string[]> = {
  ignore: ['compile_fail', 'should_panic', 'no_run', 'run'],
  compile_fail: ['should_panic', 'run', 'varies'],
  no_run: ['should_panic', 'run', 'varies'],
  lib: ['proc_macro', 'should_panic', 'run', 'varies', 'test_harness'],
  proc_macro: ['should_panic', 'run', 'varies', 'test_harness'],
  'mdbook-runnable': ['noplayground', 'noplaypen'],
  edition2015: ['edition2018', 'edition2021', 'edition2024'],
  edition2018: ['edition2021', 'edition2024'],
  edition2021: ['edition2024'],
};

export const VOCABULARY: Vocabulary = {
  attributes: [...RUSTDOC_ATTRIBUTES, 'lib', 'proc_macro', 'varies', 'run', 'showLineNumbers'],
  keys: [...COMMON_KEYS, 'continues', 'crate', 'arch', 'show'],
  contradictions: CONTRADICTIONS,
  patterns: [ERROR_CODE, IGNORE_TARGET],
  suggest(word) {
    const digits = /^e?(\d{1,4})$/i.exec(word)?.[1];
    return digits && `E${digits.padStart(4, '0')}`;
  },
};

/** Real languages whose names are one typo away from `rust`. */
const NOT_RUST = ['rst', 'rest', 'just', 'dust'];

/** An attribute that rustdoc or mdBook knows. */
export function isRustdocAttribute(word: string): boolean {
  return RUSTDOC_ATTRIBUTES.includes(word) || ERROR_CODE.test(word) || IGNORE_TARGET.test(word);
}

export const findMisspelling: LanguageSyntax['findMisspelling'] = ({ language: typed, attributes }) => {
  const name = typed.toLowerCase();
  if (isRustdocAttribute(typed) || ['compile_fail', 'should_panic', 'no_run'].some((it) => isOneTypoFrom(name, it))) {
    const corrected = ['rust', typed, ...attributes.filter((it) => it !== 'rust')].join(',');
    const message = `\`${typed}\` is an attribute, and the language must come first.`;
    return { rule: 'missing-language', message, hint: `Write \`${corrected}\`.` };
  }
  const hasRustAttribute = attributes.some((it) => it !== 'ignore' && isRustdocAttribute(it));
  const meansRust =
    /^rust[^a-z]/.test(name) ||
    (isOneTypoFrom(name, 'rust') && !NOT_RUST.includes(name)) ||
    (hasRustAttribute && (distance(name, 'rust') <= 2 || name === 'sr'));
  if (!meansRust) return undefined;
  const hint = 'Did you mean `rust`? Attributes follow it after a comma.';
  return { rule: 'unknown-language', message: `Unknown language \`${typed}\`.`, hint };
};
