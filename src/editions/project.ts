import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Book } from '../book/book.ts';
import { UsageError } from '../book/problem.ts';
import type { ParsedExercises } from '../exercises/parse-exercises.ts';
import { exerciseProjects } from '../exercises/projects.ts';
import { LANGUAGES } from '../languages/index.ts';
import type { Language } from '../languages/language.ts';

/** A folder that is not empty may contain a learner's answers, which must not be overwritten. */
export function assertEmptyFolder(out: string): void {
  const found = statSync(out, { throwIfNoEntry: false });
  if (found && (!found.isDirectory() || readdirSync(out).length > 0)) {
    throw new UsageError(`${out} is not an empty folder, so nothing was written. Give --out a new or empty one.`);
  }
}

/** The names under which the code exercises can be exported. */
export const PROJECT_FORMATS = [...new Set(LANGUAGES.flatMap(({ tests }) => tests?.project?.name ?? []))];

export function writeProject(name: string, book: Book<Language>, parsedExercises: ParsedExercises, out: string): void {
  const projects = [...exerciseProjects(book, parsedExercises).values()];
  const { files } = projects.find(({ format }) => format.name === name) ?? {};
  if (!files && projects.length > 0) {
    const others = [...new Set(projects.map(({ format }) => `\`${format.name}\``))].join(' or ');
    throw new UsageError(`This book has no code exercises for \`${name}\`, so nothing was written. Export ${others}.`);
  }
  if (!files) throw new UsageError('This book has no exercises of the kind `code`, so nothing was written.');
  assertEmptyFolder(out);
  for (const [file, content] of files) {
    mkdirSync(dirname(join(out, file)), { recursive: true });
    writeFileSync(join(out, file), content, { flag: 'wx' });
  }
}
