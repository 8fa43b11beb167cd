import type { Book } from '../book/book.ts';
import { type Problem, warning } from '../book/problem.ts';
import type { Language } from '../languages/language.ts';
import type { EditableListing } from './editable-listings.ts';
import type { ParsedExercise } from './kind.ts';

/** The interpreters that are not installed. Each that the book needs gets one warning, at the first code that needs it. */
export function findAbsentInterpreters(
  book: Book<Language>,
  exercises: ParsedExercise[],
  editables: EditableListing[],
): { toolchainIds: string[]; warnings: Problem[] } {
  const needing = [
    ...exercises.flatMap(({ needsInterpreter }) => needsInterpreter ?? []),
    ...editables.flatMap(({ listing, needsBook }) =>
      needsBook || listing.role || listing.claim === 'ignore' ? [] : listing,
    ),
  ];
  const found = { toolchainIds: [] as string[], warnings: [] as Problem[] };
  for (const { id, name, browser } of book.languages.values()) {
    const absent = browser?.absentInterpreter?.(book);
    if (!absent) continue;
    found.toolchainIds.push(absent.toolchainId);
    const first = needing.find(({ language }) => language === id);
    if (!first) continue;
    const message = `${name} for the browser is not installed. ${absent.consequence}`;
    const hint = `Run \`npm install --save-exact ${absent.install}\` in the book's folder. To silence this, set \`${absent.setting}: false\` in book.yaml.`;
    found.warnings.push(warning('missing-runtime', first.at, message, hint));
  }
  return found;
}
