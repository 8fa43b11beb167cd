import type { Book } from '../book/book.ts';
import { urlOf } from '../book/urls.ts';
import type { ParsedExercises } from '../exercises/parse-exercises.ts';
import { exerciseProjects } from '../exercises/projects.ts';
import type { Language } from '../languages/language.ts';
import { type Assets, zipFiles } from '../render/assets.ts';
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
    const zip = zipFiles([...files].map(([path, content]) => [`${folder}/${path}`, Buffer.from(content)]));
    return {
      language,
      url: urlOf(base, assets.add(`${folder}.zip`, zip)),
      label: book.config.strings[format.downloadLabel],
    };
  });
}
