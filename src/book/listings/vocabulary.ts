import { didYouMean } from '../problem.ts';
import type { Report, FenceInfo } from './fence.ts';
import type { Vocabulary, Languages } from './language-syntax.ts';

/** The keys that a listing takes in every language. */
export const COMMON_KEYS = ['id', 'caption', 'number', 'title', 'file', 'files', 'image', 'alt', 'role', 'hidelines'];

function hasAttribute({ attributes, patterns = [] }: Vocabulary, word: string): boolean {
  return attributes.includes(word) || patterns.some((pattern) => pattern.test(word));
}

/** Reports every attribute and key that `vocabulary` lacks. */
export function checkVocabulary(info: FenceInfo, vocabulary: Vocabulary, languages: Languages, report: Report): void {
  const { attributes, keys } = vocabulary;
  const choices = `This fence takes: ${[...attributes, ...keys.map((key) => `${key}=`)].join(', ')}.`;

  for (const word of info.attributes.filter((it) => !hasAttribute(vocabulary, it))) {
    if (keys.includes(word)) {
      const hint = `Write ${word}="...", with no spaces around the \`=\`.`;
      report('unknown-attribute', `\`${word}\` needs a value.`, hint);
    } else if ([...languages.values()].some((other) => hasAttribute(other.vocabulary, word))) {
      report('unknown-attribute', `\`${word}\` does not apply to \`${info.language}\` fences.`, choices);
    } else {
      const hint = suggestAttribute(word, info, vocabulary, languages);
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

/** `contradictions` maps each attribute to the attributes that it cannot be combined with. */
export function checkContradictions(
  words: Set<string>,
  contradictions: Record<string, string[]>,
  report: Report,
): void {
  for (const [word, others] of Object.entries(contradictions)) {
    for (const other of others.filter((it) => words.has(word) && words.has(it))) {
      const hint = other === 'varies' ? 'Remove `varies`.' : 'Keep one of them.';
      report('contradictory-attributes', `\`${word}\` and \`${other}\` contradict each other.`, hint);
    }
  }
}

/** Whether a fence cannot have both words. */
export function contradict({ contradictions = {} }: Vocabulary, first: string, second: string): boolean {
  const excludes = (word: string, other: string): boolean =>
    Object.hasOwn(contradictions, word) && Boolean(contradictions[word]?.includes(other));
  return excludes(first, second) || excludes(second, first);
}

/** The nearest word of any language, if this fence can have it. So `norun` is never taken for `run`. */
function suggestAttribute(
  word: string,
  info: FenceInfo,
  vocabulary: Vocabulary,
  languages: Languages,
): string | undefined {
  const meant = vocabulary.suggest?.(word);
  if (meant) return `Did you mean \`${meant}\`?`;
  const all = [...languages.values()].flatMap((language) => language.vocabulary.attributes);
  const allowed = vocabulary.attributes.filter(
    (it) => !info.attributes.some((other) => contradict(vocabulary, it, other)),
  );
  const hint = didYouMean(word, allowed);
  return hint === didYouMean(word, [...allowed, ...all]) ? hint : undefined;
}
