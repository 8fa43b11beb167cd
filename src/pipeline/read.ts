import { type Book, type ReadOptions, readBook } from '../book/book.ts';
import { type ConfigAdditions, type BookConfig, readConfig } from '../book/config.ts';
import type { Problem } from '../book/problem.ts';
import { makeAllEditable } from '../exercises/editable-listings.ts';
import { KINDS, type ParsedExercises, parseExercises } from '../exercises/parse-exercises.ts';
import { LANGUAGE_ADDITIONS, languagesOf } from '../languages/index.ts';
import type { Language } from '../languages/language.ts';

const ADDITIONS: ConfigAdditions = {
  settings: LANGUAGE_ADDITIONS.settings,
  strings: Object.assign({}, LANGUAGE_ADDITIONS.strings, ...[...KINDS.values()].map(({ strings }) => strings)),
};

export interface ReadCourse {
  book: Book<Language>;
  parsedExercises: ParsedExercises;
}

/** book.yaml by itself. `readCourse` reports its problems. */
export function readBookConfig(root: string): BookConfig {
  return readConfig(root, ADDITIONS, []).config;
}

/** Reads a book with Proofbook's own languages and exercise kinds. */
export function readCourse(
  root: string,
  problems: Problem[],
  options: Omit<ReadOptions<Language>, 'additions' | 'languagesOf'> = {},
): ReadCourse {
  const book = readBook(root, { ...options, additions: ADDITIONS, languagesOf }, problems);
  if (book.config.editable) makeAllEditable(book);
  return { book, parsedExercises: parseExercises(book, problems) };
}
