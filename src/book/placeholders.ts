import type { Strings, StringTable } from '../shared/strings/index.ts';
import { warning, type Location, type Problem } from './problem.ts';

function placeholdersIn(text: string): Set<string> {
  return new Set(text.match(/\{[\p{L}\d_]+\}/gu));
}

/** Warns about each translated string whose placeholders differ from those in the English string. */
export function checkPlaceholders(
  strings: Strings,
  defaults: StringTable,
  locate: (key: string) => Location,
  problems: Problem[],
): void {
  for (const [key, english] of Object.entries(defaults)) {
    const wanted = placeholdersIn(english);
    const written = placeholdersIn(strings[key as keyof Strings]);
    const differences = [
      ...[...wanted].filter((it) => !written.has(it)).map((it) => `leaves out \`${it}\``),
      ...[...written].filter((it) => !wanted.has(it)).map((it) => `has \`${it}\`, which nothing fills`),
    ];
    if (differences.length === 0) continue;
    const message = `\`strings.${key}\` ${differences.join(' and ')}.`;
    problems.push(warning('string-placeholder', locate(key), message, `Keep the placeholders of “${english}”.`));
  }
}
