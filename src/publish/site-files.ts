import fs from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { UsageError } from '../book/problem.ts';
import { MARKER_FILE, readMarker } from './marker.ts';

/** What file managers leave in any folder that they show. */
export const OS_JUNK_FILES = new Set(['.DS_Store', 'Thumbs.db', 'desktop.ini']);

/** Every file, link and empty folder under `dir`, with forward slashes. Links are not followed. */
export function listLeaves(dir: string, prefix = ''): string[] {
  return fs.readdirSync(join(dir, prefix), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(prefix, entry.name);
    const inside = entry.isDirectory() ? listLeaves(dir, path) : [];
    return inside.length > 0 ? inside : [path];
  });
}

/** What the user has added to the old site. It is an error if the new site would overwrite any of it. */
export function addedByUser(oldSite: string, newSite: string): string[] {
  if (!fs.existsSync(oldSite)) return [];
  const listed = readMarker(oldSite)?.files;
  const ours = new Set([MARKER_FILE, ...(listed ?? [])]);
  return listLeaves(oldSite).filter((path) => {
    if (ours.has(path) || OS_JUNK_FILES.has(posix.basename(path))) return false;
    if (isFree(join(newSite, path))) return true;
    if (!listed || losesNothing(join(oldSite, path), join(newSite, path))) return false;
    throw new UsageError(
      `The new site would overwrite ${join(oldSite, path)}, which Proofbook did not write. Move or delete it.`,
    );
  });
}

/** Gives `to` the entry at `from`, and leaves `from` as it is. */
export function carryOver(from: string, to: string): void {
  fs.mkdirSync(dirname(to), { recursive: true });
  try {
    // A hard link costs nothing, however large a `.git` has grown.
    if (fs.lstatSync(from).isFile()) return fs.linkSync(from, to);
  } catch {
    // Some file systems have no hard links.
  }
  fs.cpSync(from, to, { recursive: true, verbatimSymlinks: true, preserveTimestamps: true });
}

function isFree(path: string): boolean {
  if (fs.existsSync(path)) return false;
  return fs.existsSync(dirname(path)) ? fs.statSync(dirname(path)).isDirectory() : isFree(dirname(path));
}

function losesNothing(oldPath: string, newPath: string): boolean {
  const old = fs.lstatSync(oldPath);
  if (old.isDirectory()) return true;
  const areFiles = old.isFile() && fs.existsSync(newPath) && fs.statSync(newPath).isFile();
  return areFiles && fs.readFileSync(oldPath).equals(fs.readFileSync(newPath));
}
