import { distance } from 'fastest-levenshtein';
import { didYouMean, error, type Location, type Problem, warning } from '../problem.ts';
import type { YamlPath } from '../yaml.ts';
import type { Report, FenceInfo } from './fence.ts';
import type { Languages, LanguageSyntax } from './language-syntax.ts';

const EITHER = new Intl.ListFormat('en-GB', { type: 'disjunction' });

/** The language that a fence names. A language from book.yaml takes priority over a built-in one. */
export function findLanguage(typed: string, languages: Languages): LanguageSyntax | undefined {
  const name = typed.toLowerCase();
  const all = [...languages.values()];
  return all.findLast(({ id }) => id.toLowerCase() === name) ?? all.find(({ aliases }) => aliases.includes(name));
}

/** Reports each entry of `run` in book.yaml that names no language. */
export function checkRunSetting(
  names: string[],
  languages: Languages,
  locate: (path: YamlPath) => Location,
  problems: Problem[],
): void {
  for (const [index, name] of names.entries()) {
    if (findLanguage(name, languages)) continue;
    const hint =
      didYouMean(name, [...languages.keys()]) ?? 'Give its command under `languages`, or remove it from `run`.';
    problems.push(error('no-toolchain', locate(['run', index]), `There is no toolchain to run \`${name}\`.`, hint));
  }
}

/** A fence in an unknown language is not checked. This reports an error if the author seems to expect a check. */
export function checkUnknownLanguage(info: FenceInfo, languages: Languages, report: Report): void {
  const { language: typed, attributes } = info;
  const name = typed.toLowerCase();
  const [mistake] = [...languages.values()].flatMap((language) => language.findMisspelling?.(info) ?? []);

  if (mistake) report(mistake.rule, mistake.message, mistake.hint);
  else if (isOneTypoFrom(name, 'output')) {
    report('unknown-language', `Unknown language \`${typed}\`.`, 'Did you mean `output`?');
  } else if (name === 'run') {
    report('missing-language', '`run` needs a language before it.', 'Write, say, `python run`.');
  } else if (attributes.includes('run')) {
    const hint =
      didYouMean(name, [...languages.keys()]) ??
      'Give its command under `languages` in book.yaml, or remove `run` and any `output` block after it.';
    report('no-toolchain', `There is no toolchain to run \`${typed}\`.`, hint);
  }

  if (!info.meta.continues) return;
  const supporting = [...languages.values()].filter(({ vocabulary }) => vocabulary.keys.includes('continues'));
  const message = `Only a ${EITHER.format(supporting.map((it) => it.name))} listing can continue another.`;
  const fences = EITHER.format(supporting.map(({ id }) => `\`${id}\``));
  report('bad-continues', message, `Begin the fence with ${fences}, or remove \`continues\`.`);
}

/** Under `run` in book.yaml, the language's name is all that asks for a check. Short names are too much alike. */
export function findMisspeltDefault(
  { language, attributes }: FenceInfo,
  run: string[],
  languages: Languages,
  at: Location,
): Problem[] {
  const ids = run.flatMap((name) => findLanguage(name, languages)?.id ?? []);
  const meant = ids.find((id) => id.length > 4 && isOneTypoFrom(language.toLowerCase(), id));
  if (!meant || attributes.includes('ignore') || attributes.includes('run')) return [];
  const hint = `Did you mean \`${meant}\`? If not, add \`ignore\`.`;
  return [warning('unknown-language', at, `Unknown language \`${language}\`, so this listing is not checked.`, hint)];
}

/** For a fence that takes any attribute. These are warnings, since a released book may have such a word. */
export function findMisspeltClaims(
  { attributes, meta }: FenceInfo,
  { id, claims, vocabulary }: LanguageSyntax,
  at: Location,
): Problem[] {
  const written = [...attributes, ...Object.keys(meta).map((key) => `${key}=`)];
  return written.flatMap((word) => {
    const meant = Object.values(claims).find((claim) => isOneTypoFrom(word.toLowerCase(), claim));
    if (!meant || attributes.includes('ignore')) return [];
    const message = `Unknown attribute \`${word}\`, so this listing is not checked.`;
    const hasOtherUnknown = attributes.some((it) => it !== word && !vocabulary.attributes.includes(it));
    const hint = hasOtherUnknown
      ? `Write \`${id} ${meant}\`. A fence that is checked refuses the other words.`
      : `Did you mean \`${meant}\`?`;
    return warning('unknown-attribute', at, message, hint);
  });
}

/** One letter added, dropped or changed, or two neighbours swapped. */
export function isOneTypoFrom(typed: string, word: string): boolean {
  const swapped = (index: number): string =>
    word.slice(0, index) + word.charAt(index + 1) + word.charAt(index) + word.slice(index + 2);
  return distance(typed, word) <= 1 || [...word].some((_, index) => swapped(index) === typed);
}
