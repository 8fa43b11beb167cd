import { strToU8, zipSync } from 'fflate';
import type { Book } from '../book/book.ts';
import type { Exercise } from '../book/exercises.ts';
import { urlOf } from '../book/urls.ts';
import type { ParsedExercise } from '../exercises/kind.ts';
import { workspaceFiles } from '../languages/rust/cargo/workspace.ts';
import type { Assets } from '../render/assets.ts';

/** Adds the code exercises to the site as a zipped Cargo workspace, and returns its URL. */
export function serveWorkspace(
  book: Book,
  parsedExercises: Map<Exercise, ParsedExercise>,
  assets: Assets,
  base: string,
): string | undefined {
  const files = workspaceFiles(book, parsedExercises);
  if (files.size === 0) return undefined;
  const folder = `${book.config.id.replace(/[^\p{L}\p{N}]+/gu, '-')}-exercises`;
  const entries = Object.fromEntries([...files].map(([path, content]) => [`${folder}/${path}`, strToU8(content)]));
  // A ZIP holds local time, so a fixed local date gives the same bytes in every time zone.
  return urlOf(base, assets.add(`${folder}.zip`, zipSync(entries, { mtime: new Date(2000, 0, 1, 12) })));
}
