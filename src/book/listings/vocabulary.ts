import { didYouMean } from '../problem.ts';
import type { FenceInfo, Report } from './fence.ts';
import { RUST_EDITIONS } from './settings.ts';

export const ERROR_CODE = /^E\d{4}$/;
export const IGNORE_TARGET = /^ignore-(?=.)/;

const RUSTDOC_ATTRIBUTES = [
  ...['ignore', 'no_run', 'should_panic', 'compile_fail', 'test_harness', 'standalone_crate'],
  ...['editable', 'noplayground', 'noplaypen', 'mdbook-runnable'],
  ...RUST_EDITIONS.map((edition) => `edition${edition}`),
];
const COMMON_KEYS = ['id', 'caption', 'number', 'title', 'file', 'role', 'hidelines'];

/** The words that each kind of checked fence may carry. */
const VOCABULARIES = {
  rust: {
    attributes: [...RUSTDOC_ATTRIBUTES, 'lib', 'proc_macro', 'varies', 'run', 'showLineNumbers'],
    keys: [...COMMON_KEYS, 'continues', 'crate', 'arch'],
  },
  script: { attributes: ['run', 'varies', 'ignore', 'showLineNumbers'], keys: COMMON_KEYS },
  output: { attributes: [], keys: ['file'] },
} satisfies Record<string, { attributes: string[]; keys: string[] }>;

/** An attribute that rustdoc or mdBook knows. */
export function isRustdocAttribute(word: string): boolean {
  return RUSTDOC_ATTRIBUTES.includes(word) || ERROR_CODE.test(word) || IGNORE_TARGET.test(word);
}

/** Reports every attribute and key that this kind of fence does not know, since it may be a check misspelt. */
export function checkVocabulary(info: FenceInfo, kind: keyof typeof VOCABULARIES, report: Report): void {
  const { attributes, keys }: { attributes: string[]; keys: string[] } = VOCABULARIES[kind];
  const choices = `This fence takes: ${[...attributes, ...keys.map((key) => `${key}=`)].join(', ')}.`;

  for (const word of info.attributes) {
    if (attributes.includes(word) || (kind === 'rust' && isRustdocAttribute(word))) continue;
    if (keys.includes(word))
      report(
        'unknown-attribute',
        `\`${word}\` needs a value.`,
        `Write ${word}="...", with no spaces around the \`=\`.`,
      );
    else if (isRustdocAttribute(word) || VOCABULARIES.rust.attributes.includes(word)) {
      report('unknown-attribute', `\`${word}\` does not apply to \`${info.language}\` fences.`, choices);
    } else {
      const code = kind === 'rust' ? /^e?(\d{1,4})$/i.exec(word)?.[1] : undefined;
      const hint = code ? `Did you mean \`E${code.padStart(4, '0')}\`?` : didYouMean(word, attributes);
      report('unknown-attribute', `Unknown attribute \`${word}\`.`, hint ?? choices);
    }
  }
  for (const [key, value] of Object.entries(info.meta)) {
    if (!keys.includes(key)) {
      const attribute = [key, key + value].find((it) => attributes.includes(it));
      const hint = attribute ? `Write \`${attribute}\`, with no \`=\`.` : didYouMean(key, keys);
      report('unknown-attribute', `Unknown key \`${key}\`.`, hint ?? choices);
    } else if (value === '') report('invalid-attribute', `\`${key}\` is empty.`, 'Give it a value, or remove it.');
  }
}
