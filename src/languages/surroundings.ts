// What a program needs from outside itself. An answer key must not depend on what the sandbox happens to have or lack.
import type { Verdict } from '../prove/result.ts';

export type Missing = 'file' | 'input' | 'package' | 'variable' | 'argument' | 'network';

/** The part of a language that knows how its programs reach their surroundings. `code` is the whole program. */
export interface Surroundings {
  /** What the program lacked, if that is why it failed. The operating system's own messages need no handling here. */
  findMissing(verdict: Verdict, code: string): Missing | undefined;
  /** How an author gives a listing a package. */
  packageHint: string;
  /** Matches code that reads the date or the time of day. */
  clock: RegExp;
  /** Matches code that asks about the computer or its environment variables. */
  machine: RegExp;
}

const SYSTEM_MESSAGES: [Missing, RegExp][] = [
  ['file', /No such file or directory|cannot find the (?:file|path) specified/i],
  ['package', /command not found|: not found$/m],
  [
    'network',
    /Connection refused|Network is unreachable|No route to host|Name or service not known|failure in name resolution|nodename nor servname/i,
  ],
];

/** Reads the messages that every language passes on from the system. One that the program spells out is its own. */
export function findMissingInSystem({ stderr, diagnostics }: Verdict, code: string): Missing | undefined {
  return SYSTEM_MESSAGES.find(([, message]) => message.test(diagnostics + stderr) && !message.test(code))?.[0];
}
