import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UsageError } from '../book/problem.ts';
import { workspaceFiles } from '../languages/rust/cargo/workspace.ts';
import type { CheckedBook } from '../pipeline/check.ts';

/** A folder that holds anything may hold a learner's answers. */
export function checkCargoTarget(out: string): void {
  const found = statSync(out, { throwIfNoEntry: false });
  if (found && (!found.isDirectory() || readdirSync(out).length > 0)) {
    throw new UsageError(`${out} is not an empty folder, so nothing was written. Give --out a new or empty one.`);
  }
}

export function writeCargoWorkspace(
  { book, parsedExercises }: Pick<CheckedBook, 'book' | 'parsedExercises'>,
  out: string,
): void {
  const files = workspaceFiles(book, parsedExercises);
  if (files.size === 0) throw new UsageError('This book has no exercises of the kind `code`, so nothing was written.');
  checkCargoTarget(out);
  for (const [file, content] of files) {
    mkdirSync(dirname(join(out, file)), { recursive: true });
    writeFileSync(join(out, file), content, { flag: 'wx' });
  }
}
