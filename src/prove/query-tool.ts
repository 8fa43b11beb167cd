import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import which from 'which';
import { missingTool } from './result.ts';

/**
 * Runs each of `names` with `args` until one succeeds, and returns its output. It uses the book's folder and the
 * author's environment, since version managers such as pyenv use those to choose a version.
 */
export async function queryTool(names: string[], args: string[], root: string, hint: string): Promise<string> {
  let lastError: string | undefined;
  for (const name of names) {
    const program = await which(name, { nothrow: true });
    if (program === null) continue;
    try {
      return (await promisify(execFile)(program, args, { cwd: root, windowsHide: true })).stdout;
    } catch (thrown) {
      lastError = (thrown as Error).message.trim();
    }
  }
  throw missingTool(names[0] ?? '', hint, lastError);
}
