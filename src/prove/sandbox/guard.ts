import { spawn } from 'node:child_process';

/**
 * Each input line is the current list of process groups. When the input ends, the script kills them and removes the
 * folder.
 */
const SCRIPT = `
while read -r line; do groups=$line; done
for group in $groups; do kill -s KILL -- "-$group"; done
rm -rf "$1"`;

/**
 * A separate process that cleans up when Proofbook exits, even after SIGKILL, which a signal handler cannot catch. It
 * is not needed on Windows, where Node's children are in a job object that ends with Node.
 */
export class Guard {
  readonly #groups = new Set<number>();
  readonly #input: NodeJS.WritableStream | undefined;

  constructor(folder: string) {
    if (process.platform === 'win32') return;
    const shell = spawn('/bin/sh', ['-c', SCRIPT, 'proofbook-guard', folder], {
      detached: true,
      env: { PATH: `/usr/bin:/bin:${process.env.PATH}` },
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    // If the guard cannot start, continue without it: it is needed only if Proofbook is killed.
    shell.on('error', () => undefined).unref();
    this.#input = shell.stdin.on('error', () => undefined);
  }

  watch(group: number): void {
    this.#groups.add(group);
    this.#send();
  }

  release(group: number): void {
    this.#groups.delete(group);
    this.#send();
  }

  close(): void {
    this.#input?.end();
  }

  #send(): void {
    this.#input?.write(`${[...this.#groups].join(' ')}\n`);
  }
}
