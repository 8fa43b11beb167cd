import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { error, type Problem, startOf } from '../../book/problem.ts';
import { formatLock, LOCK_VERSION, parseLock, type Results } from './format.ts';

export const LOCK_FILE = 'proofbook.lock';

export interface Lock {
  results: Results;
  /** Why the lock cannot be used as it is. */
  problem?: Problem;
  /** Whether a `--fresh` run may overwrite the lock. */
  isReplaceable: boolean;
}

const RECOVERY = 'Run `proofbook check --fresh` to write it again.';
const CONFLICT = /^<{7}.*\n([^]*?)(?:^\|{7}.*\n[^]*?)?^={7}\n([^]*?)^>{7}.*\n?/gm;

/** Reads both sides of a merge conflict, to keep the results that can be proved only on another platform. */
function recoverResults(source: string): Results {
  const sides = ['$2', '$1'].map((side) => parseLock(source.replace(CONFLICT, side)));
  return new Map(sides.flatMap((side) => (side instanceof Map ? [...side] : [])));
}

function unusableLock(rule: string, message: string, hint: string): Lock {
  return { results: new Map(), isReplaceable: false, problem: error(rule, startOf(LOCK_FILE), message, hint) };
}

export async function readLock(root: string): Promise<Lock> {
  let source: string;
  try {
    source = (await readFile(join(root, LOCK_FILE), 'utf8')).replaceAll('\r\n', '\n');
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    if (code === 'ENOENT') return { results: new Map(), isReplaceable: true };
    return unusableLock(
      'lock-unreadable',
      `${LOCK_FILE} cannot be read (${code}).`,
      'Make it a file that you may read.',
    );
  }
  const parsed = parseLock(source);
  if (parsed instanceof Map) return { results: parsed, isReplaceable: true };
  if (parsed !== undefined) {
    const message = `${LOCK_FILE} has version ${parsed}, and this Proofbook reads only version ${LOCK_VERSION}.`;
    return unusableLock('lock-too-new', message, 'Update Proofbook.');
  }
  const line = source.split('\n').findIndex((text) => /^(<{7}|={7}|>{7})/.test(text)) + 1;
  const problem =
    line > 0
      ? error('lock-conflict', { ...startOf(LOCK_FILE), line }, `${LOCK_FILE} has merge-conflict markers.`, RECOVERY)
      : error('lock-corrupt', startOf(LOCK_FILE), `${LOCK_FILE} is corrupt.`, RECOVERY);
  return { results: recoverResults(source), isReplaceable: true, problem };
}

/** Writes the lock atomically, and only if its content has changed. */
export async function writeLock(root: string, before: Lock, results: Results): Promise<Problem[]> {
  const source = formatLock(results);
  if (!before.problem && source === formatLock(before.results)) return [];
  try {
    await writeFileAtomic(join(root, LOCK_FILE), source);
    return [];
  } catch (thrown) {
    const message = `${LOCK_FILE} cannot be written (${(thrown as NodeJS.ErrnoException).code}).`;
    const hint = "Make the book's folder writable, or pass --frozen.";
    return [error('lock-unwritable', startOf(LOCK_FILE), message, hint)];
  }
}
