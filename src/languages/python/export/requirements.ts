import { readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { parse } from 'smol-toml';

/** A package from the index. Options, paths and URLs are left out: they are the author's own, and may hold a password. */
const BY_NAME = /^[A-Za-z\d][\w.-]*\s*(\[[^\]]*\])?\s*($|[<>=!~;(][^@/]*$)/;

/** What a learner installs: the book's requirements, and pytest. */
export function requirementsOf(root: string): string {
  const wanted = [...listedIn(root, 'requirements.txt', []), ...projectDependencies(root)].filter((it) =>
    BY_NAME.test(it),
  );
  if (!wanted.some((it) => /^pytest(?![\w.-])/i.test(it))) wanted.push('pytest');
  return [...new Set(wanted)].map((line) => `${line}\n`).join('');
}

function read(root: string, file: string): string {
  const path = join(root, file);
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path, 'utf8') : '';
}

function listedIn(root: string, file: string, seen: string[]): string[] {
  if (seen.includes(file) || file.startsWith('..')) return [];
  const lines = read(root, file)
    .replace(/\\\r?\n/g, ' ')
    .split('\n');
  return lines.flatMap((line) => {
    const included = /^\s*(?:-r|--requirement)[\s=]*(\S+)/.exec(line)?.[1];
    if (included) return listedIn(root, posix.join(posix.dirname(file), included), [...seen, file]);
    return line.replace(/(^|\s)(#|--).*/s, '').trim();
  });
}

function projectDependencies(root: string): string[] {
  try {
    const { project } = parse(read(root, 'pyproject.toml')) as { project?: { dependencies?: string[] } };
    return project?.dependencies?.map(String) ?? [];
  } catch {
    // Python's own tools report a broken file.
    return [];
  }
}
