// Writes grades as Moodle and Canvas import them. A blank would erase a grade, so a person has a number or no row.
import { writeImportCsv } from '../csv.ts';
import type { Person } from '../roster/columns.ts';

export interface Grade {
  person: Person;
  score: number;
}

export type Lms = 'moodle' | 'canvas';

/** The people whom the LMS can tell from all others on the roster. */
export function knownTo(lms: Lms, people: Person[]): Set<Person> {
  const byId = Map.groupBy(people, ({ email, canvas }) => (lms === 'moodle' ? email?.toLowerCase() : canvas?.id));
  return new Set([...byId].flatMap(([id, sharing]) => (id && sharing.length === 1 ? sharing : [])));
}

/** `column` names the assignment in Canvas. Moodle asks for it during the import. */
export function writeGrades(lms: Lms, grades: Grade[], people: Person[], column: string): string {
  const known = knownTo(lms, people);
  const rows = grades
    .filter(({ person }) => known.has(person))
    .map(({ person: { email = '', canvas }, score }) =>
      lms === 'canvas' && canvas ? [canvas.student, canvas.id, canvas.section, score] : [email, score],
    );
  return writeImportCsv([lms === 'canvas' ? ['Student', 'ID', 'Section', column] : ['email', 'score'], ...rows]);
}
