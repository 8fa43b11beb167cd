// One job's record: finding it, and choosing between it and a new result.
import { error, type Location, type Problem } from '../../book/problem.ts';
import type { FileHashes } from '../file-hashes.ts';
import type { Job } from '../job.ts';
import type { ProveOptions } from '../proof.ts';
import { type Result, ToolchainError } from '../result.ts';
import { diffResults } from './compare.ts';
import { LOCK_FILE } from './file.ts';
import type { Results } from './format.ts';

export interface LockRecord {
  key: string;
  result: Result;
  /** It is from a lock of version 1, which hashed and recorded less. */
  isOld: boolean;
}

export interface Settled {
  /** What the page shows and the lock keeps. */
  record?: LockRecord;
  source: 'proved' | 'recorded' | 'unchecked';
  toolProblem?: Problem;
  /** How the lock departs from the new result, under `--frozen`. */
  lockProblem?: Problem;
}

export function findRecord(job: Job, results: Results, hashes: FileHashes): LockRecord | undefined {
  const result = results.get(job.key);
  if (result) return hashes.match(result.reads) ? { key: job.key, result, isOld: false } : undefined;
  const key = results.size > 0 ? job.oldKey?.() : undefined;
  const old = key === undefined ? undefined : results.get(key);
  return key !== undefined && old ? { key, result: old, isOld: true } : undefined;
}

export function settle(
  job: Job,
  at: Location,
  record: LockRecord | undefined,
  outcome: Result | ToolchainError | undefined,
  { fresh, frozen }: ProveOptions,
): Settled {
  const fromLock: Settled = { record, source: record ? 'recorded' : 'unchecked' };
  if (!outcome) return fromLock;
  if (outcome instanceof ToolchainError) {
    // With a record, the run was only a second try, and the book needs no tool.
    const wasOptional = record && !fresh;
    if (wasOptional && outcome.problem.rule === 'missing-tool') return fromLock;
    return { ...fromLock, toolProblem: { severity: wasOptional ? 'warning' : 'error', at, ...outcome.problem } };
  }

  const varies = Boolean(job.varies || outcome.dependsOn === 'chance');
  const diff = record && diffResults(record.result, outcome, { varies, isOld: record.isOld });
  const keepsRecord = record && !record.isOld && diff === undefined && (varies || frozen);
  const proved: Settled = {
    source: 'proved',
    record: keepsRecord ? record : { key: job.key, result: outcome, isOld: false },
  };
  if (!frozen || (record && diff === undefined)) return proved;

  const hint = 'Run `proofbook check --fresh --no-frozen`, and commit the lock.';
  const message = record
    ? `This listing no longer does what ${LOCK_FILE} records.`
    : `${LOCK_FILE} has no verdict for this listing.`;
  const mayVary = record && !job.varies && !job.isProbe && !job.repeats && job.action === 'run';
  const varyHint = mayVary
    ? ' If its output differs from run to run, mark it `varies` and give it no `output` block.'
    : '';
  return { ...proved, lockProblem: error('lock-outdated', at, message, hint + varyHint, diff) };
}
