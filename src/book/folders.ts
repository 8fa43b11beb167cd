import { readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { slug } from 'github-slugger';
import { isFolder } from './layout.ts';
import { error, startOf, warning, type Problem } from './problem.ts';

export const MAX_FOLDER_DEPTH = 8;

const PAGE_EXTENSION = /\.(mdx?|markdown)$/i;
const NUMBER_PREFIX = /^\d+(?:\.\d+)*[-_.\s]+(?=\S)/;
/** Hidden files, editors' lock and backup files, and `_names` that authors keep out of the book. */
const NOT_A_PAGE = /^[._~#]|^node_modules$/;
/** What file managers, sync tools and merge tools add to the name of a second copy. */
const COPY_SUFFIX =
  /( \(\d+\)| \([^()]*\bcopy\b[^()]*\)|( -)? copy( \d+| \(\d+\))?|\.sync-conflict-[\w-]+|[._](BACKUP|BASE|LOCAL|REMOTE)[._]\d+|\.(orig|bak))(?=\.\w+$)/i;

const byNumberThenName = new Intl.Collator('en', { numeric: true }).compare;

/** A page file, a folder of pages, or a file and a folder with the same name. */
export interface Entry {
  /** The file or folder, relative to the book. */
  path: string;
  slug: string;
  /** A fallback title, made from the file or folder name. */
  name: string;
  file?: string;
  children: Entry[];
}

/** Lists the pages under `folder` in reading order. */
export function listEntries(
  root: string,
  folder: string,
  problems: Problem[],
  { foldersHavePages = true, ancestors = [] as string[] } = {},
): Entry[] {
  const fail = (rule: string, message: string, hint: string): Entry[] => {
    problems.push(error(rule, startOf(folder), message, hint));
    return [];
  };
  let real: string, names: Set<string>;
  try {
    real = realpathSync(join(root, folder));
    names = new Set(readdirSync(real).filter((it) => !NOT_A_PAGE.test(it)));
  } catch (cause) {
    const message = `This folder cannot be read (${(cause as NodeJS.ErrnoException).code}).`;
    return fail('file-unreadable', message, 'Check that it is a folder and that you may read it.');
  }
  if (ancestors.includes(real)) return fail('too-deep', 'This link leads to a folder that holds it.', 'Remove it.');
  if (ancestors.length >= MAX_FOLDER_DEPTH) {
    return fail('too-deep', `Folders are nested more than ${MAX_FOLDER_DEPTH} deep here.`, 'Flatten them.');
  }

  const files: Entry[] = [];
  const folders: Entry[] = [];
  for (const name of names) {
    const path = `${folder}/${name}`;
    const leaveOut = (message: string, hint: string): void =>
      void problems.push(warning('file-name', startOf(path), message, hint));
    const original = name.replace(COPY_SUFFIX, '');
    if (isFolder(join(root, path))) {
      const children = listEntries(root, path, problems, { foldersHavePages, ancestors: [...ancestors, real] });
      if (children.length > 0) folders.push({ ...slugAndTitleOf(name), path, children });
    } else if (/\.mdx?\.txt$/i.test(name)) {
      leaveOut('This file is left out, since its name ends in .txt.', 'Rename it, if it is a page.');
    } else if (!PAGE_EXTENSION.test(name) || (!foldersHavePages && /^readme\.\w+$/i.test(name))) {
      continue;
    } else if (original !== name && names.has(original)) {
      leaveOut(`This file is left out, since it seems to be a copy of ${original}.`, 'Remove it, or rename it.');
    } else {
      files.push({ ...slugAndTitleOf(name.replace(PAGE_EXTENSION, '')), path, file: path, children: [] });
    }
  }
  if (foldersHavePages) for (const entry of folders) assignIndexPage(entry, files);
  const stem = (entry: Entry): string => entry.path.replace(PAGE_EXTENSION, '');
  return [...files, ...folders].sort((a, b) => byNumberThenName(stem(a), stem(b)) || (a.path < b.path ? -1 : 1));
}

/** A folder's own page is its `index` or `README`, or the file beside it that has the same name. */
function assignIndexPage(folder: Entry, filesBeside: Entry[]): void {
  const inside = folder.children.findIndex(({ file, path }) => file === path && /\/(index|readme)\.\w+$/i.test(path));
  const beside = filesBeside.findIndex((it) => it.slug === folder.slug);
  if (inside >= 0) folder.file = folder.children.splice(inside, 1)[0]?.file;
  else if (beside >= 0) folder.file = filesBeside.splice(beside, 1)[0]?.file;
}

export function slugAndTitleOf(stem: string): Pick<Entry, 'slug' | 'name'> {
  const bare = stem.normalize().replace(NUMBER_PREFIX, '').trim();
  const words = bare.replace(/[-_]+/g, ' ');
  return { slug: slug(bare.replace(/[\s.]+/g, '-')) || 'page', name: words.charAt(0).toUpperCase() + words.slice(1) };
}
