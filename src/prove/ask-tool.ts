import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import which from 'which';
import { missingTool } from './result.ts';

/**
 * Asks the first of `names` that works about itself. It runs in the book's folder with the author's environment,
 * since that is how version managers such as pyenv choose a version.
 */
export async function askTool(names: string[], args: string[], root: string, hint: string): Promise<string> {
  let complaint: string | undefined;
  for (const name of names) {
    const program = await which(name, { nothrow: true });
    if (program === null) continue;
    try {
      return (await promisify(execFile)(program, args, { cwd: root, windowsHide: true })).stdout;
    } catch (thrown) {
      complaint = (thrown as Error).message.trim();
    }
  }
  throw missingTool(names[0] ?? '', hint, complaint);
}
