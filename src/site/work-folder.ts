import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Creates a temporary folder that is removed when the process exits. */
export function makeWorkFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'proofbook-site-')));
  process.once('exit', () => {
    // Windows cannot remove the current folder.
    if (process.cwd().startsWith(folder)) process.chdir(tmpdir());
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  });
  return folder;
}
