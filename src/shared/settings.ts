/** The files that a browser downloads to run a language. */
export interface Runtime {
  /** The URL of each file, by name. */
  files: Record<string, string>;
  /** The size of the download. */
  bytes: number;
  /** The version of the language that it runs. */
  version: string;
  /**
   * Its files are ordinary assets. They are fetched without asking, saved offline with the book, and embedded in the
   * one-file edition, where it therefore runs.
   */
  isPartOfBook?: boolean;
}

/** A language may add settings of its own. */
export interface LanguageSettings {
  runtime?: Runtime;
}

/** Each id, by a former one. */
export type MovedIds = Record<'chapters' | 'exercises', Record<string, string>>;

/** The book's settings, which every page embeds for its scripts. */
export interface ReaderSettings {
  bookId: string;
  base: string;
  /** The book's languages that can be edited in the browser, by id. */
  languages: Record<string, LanguageSettings>;
  moved?: MovedIds;
}

/** The offline page's text about one runtime. `offer` and `saved` may have `{size}`. */
export type RuntimeOfflineText = Record<'offer' | 'saving' | 'saved' | 'notKept' | 'failed', string>;

/** The folder of the site that holds a language's runtime. */
export function runtimeFolder(language: string): string {
  return `/_assets/${language}`;
}

/** Matches the end of a runtime file's path. Captures the language, and the unpacked size that follows the checksum. */
export const RUNTIME_FILE = /_assets\/([a-z]+)\/(?:[\da-f]+-(\d+)\/[^/]+|NOTICE\.txt)$/;
