import { quote } from 'shell-quote';
import which from 'which';
import type { Command } from './run-limited.ts';

/** The command as `script` runs it, with a terminal for its output. Only Linux's `script` takes these flags. */
export async function onTerminal(command: Command): Promise<Command | undefined> {
  const script = process.platform === 'linux' ? await which('script', { nothrow: true }) : null;
  if (script === null) return undefined;
  const { program, args, env, inputFile = '/dev/null' } = command;
  const line = `exec ${quote([program, ...args])} < ${quote([inputFile])}`;
  return {
    ...command,
    program: script,
    args: ['--quiet', '--command', line, '/dev/null'],
    // Most programs then leave out colour, as they did in the first run.
    env: { ...env, SHELL: '/bin/sh', TERM: 'dumb', NO_COLOR: '1' },
    inputFile: undefined,
  };
}
