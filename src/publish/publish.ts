// Puts a finished build in place: complete it beside the old site, then swap the two by renaming.
import fs from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { UsageError } from '../book/problem.ts';
import { MARKER_FILE, readMarker, writeMarker } from './marker.ts';
import { addedByUser, carryOver, listLeaves, OS_JUNK_FILES } from './site-files.ts';

const SOURCE_FOLDERS = ['chapters', 'exercises', 'public'];
/** Named after the process, so that two builds at once never fill the same folder. */
const NEXT = `next-${process.pid}`;
const RECURSIVELY = { recursive: true, force: true, maxRetries: 3 };

/** Throws unless a site can be written to `outDir` without harm to the book or to anyone's files. */
export function assertReplaceable(outDir: string, bookRoot: string): void {
  const out = realPath(outDir);
  if (contains(out, realPath(bookRoot))) throw refusal(outDir, 'it holds the book itself');
  for (const folder of SOURCE_FOLDERS) {
    const source = realPath(join(bookRoot, folder));
    if (contains(source, out) || contains(out, source))
      throw refusal(outDir, `it overlaps the book's ${folder} folder`);
  }
  assertOurs(outDir);
}

/** Makes `stagedDir` the site in `outDir`, keeping what the user has added there. `stagedDir` is used up. */
export async function publishSite(stagedDir: string, outDir: string, base: string): Promise<void> {
  const out = realPath(outDir);
  try {
    restoreInterrupted(out);
    assertOurs(outDir);
    const files = listLeaves(stagedDir).filter((path) => path !== MARKER_FILE);
    writeMarker(stagedDir, base, files);
    const added = addedByUser(out, stagedDir);
    try {
      swap(stagedDir, out, added);
    } catch (cause) {
      if (!isImmovable(cause) || !fs.existsSync(out)) throw cause;
      overwrite(fs.existsSync(stagedDir) ? stagedDir : beside(out, NEXT), out, base, files);
    }
  } catch (cause) {
    throw cause instanceof Error && 'syscall' in cause ? refusal(outDir, cause.message) : cause;
  } finally {
    for (const leftover of [stagedDir, beside(out, NEXT)]) await discard(leftover);
  }
  for (const leftover of [beside(out, 'previous'), ...abandoned(out)]) await discard(leftover);
}

function swap(staged: string, out: string, added: readonly string[]): void {
  const [next, previous] = [beside(out, NEXT), beside(out, 'previous')];
  fs.mkdirSync(dirname(out), { recursive: true });
  for (const leftover of [next, previous]) fs.rmSync(leftover, RECURSIVELY);
  try {
    fs.renameSync(staged, next);
  } catch {
    // The staged folder is on another file system.
    fs.mkdirSync(next);
    fs.cpSync(staged, next, { recursive: true, verbatimSymlinks: true });
  }
  for (const path of added) carryOver(join(out, path), join(next, path));
  // A staged folder is often private to its owner, which a web server could not read.
  fs.chmodSync(next, fs.existsSync(out) ? fs.statSync(out).mode : 0o755);
  try {
    if (fs.existsSync(out)) fs.renameSync(out, previous);
    fs.renameSync(next, out);
  } finally {
    restoreInterrupted(out);
  }
}

/** For a folder that cannot be renamed: a mount point, one in a read-only parent, or one that Windows holds open. */
function overwrite(site: string, out: string, base: string, files: readonly string[]): void {
  const before = readMarker(out)?.files ?? [];
  const current = new Set(files);
  writeMarker(out, base, [...new Set([...before, ...files])]);
  for (const path of files) fs.cpSync(join(site, path), join(out, path), { recursive: true, verbatimSymlinks: true });
  const stale = new Set(before.filter((path) => !current.has(path)));
  for (const path of listLeaves(out)) if (stale.has(path)) fs.rmSync(join(out, path), RECURSIVELY);
  writeMarker(out, base, files);
}

/** Between the two renames the last good site has another name; give it its own back. */
function restoreInterrupted(out: string): void {
  const previous = beside(out, 'previous');
  if (!fs.existsSync(out) && fs.existsSync(previous)) fs.renameSync(previous, out);
}

/** The half-filled folders of builds that were killed. */
function abandoned(out: string): string[] {
  const prefix = beside(out, 'next-');
  const siblings = fs.readdirSync(dirname(out)).map((name) => join(dirname(out), name));
  return siblings.filter((path) => path.startsWith(prefix) && hasEnded(Number(path.slice(prefix.length))));
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (cause) {
    return (cause as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

function assertOurs(outDir: string): void {
  if (!fs.existsSync(outDir) || readMarker(outDir)) return;
  if (!fs.statSync(outDir).isDirectory()) throw refusal(outDir, 'it is a file');
  const isEmpty = fs.readdirSync(outDir).every((name) => OS_JUNK_FILES.has(name));
  if (!isEmpty) throw refusal(outDir, 'it is not empty, and is not a site that Proofbook built');
}

function refusal(outDir: string, reason: string): UsageError {
  return new UsageError(`Cannot write the site to ${outDir}: ${reason}. Choose another folder with --out.`);
}

function isImmovable(cause: unknown): boolean {
  return ['EBUSY', 'EPERM', 'EACCES', 'EROFS', 'EXDEV'].includes((cause as NodeJS.ErrnoException).code ?? '');
}

/** A leftover that will not go is no reason to fail: the next build tries again. */
function discard(path: string): Promise<void> {
  return fs.promises.rm(path, RECURSIVELY).catch(() => undefined);
}

function beside(out: string, role: string): string {
  return join(dirname(out), `.${basename(out)}.proofbook-${role}`);
}

/** The path with links resolved, as far as it exists. */
function realPath(path: string): string {
  const absolute = resolve(path);
  if (fs.existsSync(absolute)) return fs.realpathSync.native(absolute);
  return dirname(absolute) === absolute ? absolute : join(realPath(dirname(absolute)), basename(absolute));
}

function contains(outer: string, inner: string): boolean {
  const path = relative(outer, inner);
  return path.split(sep)[0] !== '..' && !isAbsolute(path);
}
