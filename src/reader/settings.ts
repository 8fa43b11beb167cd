import { format } from '../shared/format.ts';
import type { Strings } from '../shared/strings/index.ts';

/** The Rust toolchain that the site serves for use in the browser. */
export interface InterpreterInfo {
  /** The URL of each of its files, by name. */
  files: Record<string, string>;
  /** The size of the download. */
  bytes: number;
  /** Such as `1.78`. */
  version: string;
}

/** What every page tells its scripts about the book. */
export interface ReaderSettings {
  bookId: string;
  base: string;
  /** Absent in a book without Rust. */
  playground?: string;
  interpreter?: InterpreterInfo;
}

export function settings(): ReaderSettings {
  return JSON.parse(document.getElementById('pb-settings')?.textContent ?? '') as ReaderSettings;
}

let strings: Partial<Strings> = {};

/** An interface string. A page carries those that its scripts need, through `ReaderStrings.astro`. */
export function text(key: keyof Strings, values: Record<string, string | number> = {}): string {
  if (!(key in strings)) {
    for (const script of document.querySelectorAll('script.pb-strings')) {
      strings = { ...strings, ...(JSON.parse(script.textContent) as Partial<Strings>) };
    }
  }
  return format(strings[key] ?? key, values);
}
