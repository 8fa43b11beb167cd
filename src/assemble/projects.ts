import { strToU8, zipSync } from 'fflate';
import type { Book } from '../book/book.ts';
import { urlOf } from '../book/urls.ts';
import type { ParsedExercises } from '../exercises/parse-exercises.ts';
import { exerciseProjects } from '../exercises/projects.ts';
import type { Language } from '../languages/language.ts';
import type { Assets } from '../render/assets.ts';
import type { Site } from './model.ts';

/** Adds the code exercises to the site, as a ZIP for each language. */
export function emitProjects(
  book: Book<Language>,
  parsedExercises: ParsedExercises,
  assets: Assets,
  base: string,
): Site['projects'] {
  const folder = `${book.config.id.replace(/[^\p{L}\p{N}]+/gu, '-')}-exercises`;
  return [...exerciseProjects(book, parsedExercises)].map(([language, { format, files }]) => {
    const entries = Object.fromEntries([...files].map(([path, content]) => [`${folder}/${path}`, strToU8(content)]));
    // A ZIP holds local time, so a fixed local date gives the same bytes in every time zone.
    const zip = zipSync(entries, { mtime: new Date(2000, 0, 1, 12) });
    return {
      language,
      url: urlOf(base, assets.add(`${folder}.zip`, zip)),
      label: book.config.strings[format.downloadLabel],
    };
  });
}
