import { readFileSync, statSync } from 'node:fs';
import { UsageError } from '../book/problem.ts';

/** Every edition contains this text uncompressed, so that an export can recognise a file that is safe to replace. */
export const GENERATOR = 'Made with Proofbook';

export function assertReplaceableFile(path: string): void {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isDirectory()) throw new UsageError(`${path} is a folder. Give --out the name of a file.`);
  if (found && found.size > 0 && !readFileSync(path).includes(GENERATOR)) {
    throw new UsageError(`${path} exists, and Proofbook did not make it. Remove it, or give --out another name.`);
  }
}
