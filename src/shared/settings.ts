/** The files that a browser downloads to run a language. */
export interface Runtime {
  /** The URL of each file, by name. */
  files: Record<string, string>;
  /** The size of the download. */
  bytes: number;
  /** The version of the language that it runs. */
  version: string;
}

/** A language may add settings of its own. */
export interface LanguageSettings {
  runtime?: Runtime;
}

/** What every page tells its scripts about the book. */
export interface ReaderSettings {
  bookId: string;
  base: string;
  /** The book's languages that can be edited in the browser, by id. */
  languages: Record<string, LanguageSettings>;
}

/** The offline page's text about one runtime. `offer` and `saved` may have `{size}`. */
export type RuntimeOfflineText = Record<'offer' | 'saving' | 'saved' | 'notKept' | 'failed', string>;

/** The folder of the site that holds a language's runtime. */
export function runtimeFolder(language: string): string {
  return `/_assets/${language}`;
}

/** The end of a runtime file's path. It gives the language, and the size of the unpacked file after its checksum. */
export const RUNTIME_FILE = /_assets\/([a-z]+)\/(?:[\da-f]+-(\d+)\/[^/]+|NOTICE\.txt)$/;
