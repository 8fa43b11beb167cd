import { didYouMean } from '../problem.ts';
import type { Report, FenceInfo } from './fence.ts';
import type { Vocabulary, Languages } from './language-syntax.ts';

/** The keys that a listing takes in every language. */
export const COMMON_KEYS = ['id', 'caption', 'number', 'title', 'file', 'files', 'role', 'hidelines'];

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
      const meant = vocabulary.suggest?.(word);
      const hint = meant ? `Did you mean \`${meant}\`?` : didYouMean(word, attributes);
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
      report('contradictory-attributes', `\`${word}\` and \`${other}\` contradict each other.`, 'Keep one of them.');
    }
  }
}
