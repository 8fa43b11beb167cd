// Checks the names of the files and folders at the root of a book.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { error, startOf, UsageError, type Problem } from './problem.ts';

const CONFIG_NAME = /^book\.ya?ml$/i;
const FOLDERS = ['chapters', 'exercises', 'public'];

/** book.yaml, or another spelling of it such as book.yml. */
export function configFileOf(root: string): string | undefined {
  const names = namesIn(root).filter((name) => CONFIG_NAME.test(name));
  return names.includes('book.yaml') ? 'book.yaml' : names[0];
}

/** Reports names that would be silently ignored, or that would work only on a case-insensitive file system. */
export function checkLayout(root: string, problems: Problem[]): void {
  const names = namesIn(root);
  if (!names.includes('chapters') || !isFolder(join(root, 'chapters'))) {
    const near = names.find((name) => name !== 'chapters' && name.toLowerCase() === 'chapters');
    const hint = near ? ` Rename ${near}/ to chapters/.` : '';
    throw new UsageError(`${root} is not a book: it has no chapters/ folder.${hint}`);
  }
  const config = configFileOf(root);
  for (const name of names) {
    const fail = (message: string, hint: string): void =>
      void problems.push(error('file-name', startOf(name), message, hint));
    const lower = name.toLowerCase();
    if (FOLDERS.includes(lower) && name !== lower && isFolder(join(root, name))) {
      fail("This folder's name must be in lower case.", `Rename it to ${lower}.`);
    } else if (CONFIG_NAME.test(name) && name !== config) {
      fail(`This file and ${config} both configure the book.`, 'Keep one of them.');
    } else if (config === undefined && /^book\.ya?ml\.txt$/.test(lower)) {
      fail('This file is not read, since its name ends in .txt.', 'Rename it to book.yaml.');
    }
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
