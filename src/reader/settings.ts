import { format } from '../shared/format.ts';
import type { EditorSetup } from '../shared/run.ts';
import type { ReaderSettings } from '../shared/settings.ts';
import type { Strings } from '../shared/strings/index.ts';

export function settings(): ReaderSettings {
  return JSON.parse(document.getElementById('pb-settings')?.textContent ?? '') as ReaderSettings;
}

/** The one-file edition reaches no server, and holds only the runtimes that are part of the book. */
export function runsInOneFile({ language, interpreter }: EditorSetup): boolean {
  return interpreter && Boolean(settings().languages[language]?.runtime?.isPartOfBook);
}

let strings: Partial<Strings> = {};

/** Looks up and formats an interface string. `ReaderStrings.astro` embeds the strings that a page's scripts need. */
export function text(key: keyof Strings, values: Record<string, string | number> = {}): string {
  if (!(key in strings)) {
    for (const script of document.querySelectorAll('script.pb-strings')) {
      strings = { ...strings, ...(JSON.parse(script.textContent) as Partial<Strings>) };
    }
  }
  return format(strings[key] ?? key, values);
}
