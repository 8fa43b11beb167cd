// What a program needs from outside itself. The sandbox gives it only what the book names.
import { type Listing, programOf } from '../book/listings/listing.ts';
import { type Problem, warning } from '../book/problem.ts';
import type { Verdict } from './result.ts';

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

export const GIVE_INPUT = 'Put its input in a `stdin` fence right after it';

const LACKS: Record<Missing, Lack> = {
  file: { what: 'a file', fix: 'Name the file with `files="./name"` on the fence' },
  input: { what: 'standard input', fix: GIVE_INPUT },
  package: { what: 'a package or module', fix: 'Install it' },
  variable: { what: 'an environment variable', fix: 'Write the value in the program' },
  argument: { what: 'a command-line argument', fix: 'Write the value in the program' },
  network: { what: 'the network', fix: 'Write the data in the program' },
};

export interface Lack {
  what: string;
  /** How the author gives it, as the start of a sentence. */
  fix: string;
}

/** What a program that failed was missing, if that is why it failed. */
export function findLack(listing: Listing, verdict: Verdict, surroundings: Surroundings | undefined): Lack | undefined {
  const code = programOf(listing);
  // Every language passes on the system's messages. One that the program spells out is its own.
  const isFromSystem = (message: RegExp): boolean =>
    message.test(verdict.diagnostics + verdict.stderr) && !message.test(code);
  const missing =
    surroundings?.findMissing(verdict, code) ??
    SYSTEM_MESSAGES.find(([, message]) => isFromSystem(message))?.[0] ??
    (verdict.dependsOn === 'input' ? 'input' : undefined);
  if (missing === 'input' && listing.stdin !== undefined)
    return { ...LACKS.input, fix: 'Add lines to its `stdin` fence' };
  if (missing === 'package' && surroundings) return { ...LACKS.package, fix: surroundings.packageHint };
  return missing && LACKS[missing];
}

/** A missing package meets a bare `throws`, which was most likely written for another exception. */
export function checkAccidentalThrow(
  listing: Listing,
  verdict: Verdict,
  { surroundings, thrownType }: { surroundings?: Surroundings; thrownType?(stderr: string): string | undefined },
): Problem[] {
  // In an exercise, the bare claim is how an author says that such a failure is the answer.
  const type = listing.claim === 'throws' && !listing.thrownType && !listing.repeats && thrownType?.(verdict.stderr);
  if (!type || surroundings?.findMissing(verdict, programOf(listing)) !== 'package') return [];
  const hint = `${surroundings.packageHint}. If that failure is its point, write \`throws="${type}"\`.`;
  return [
    warning(
      'accidental-exception',
      listing.at,
      'This listing throws only for lack of a package or module.',
      hint,
      verdict.stderr.trim(),
    ),
  ];
}
