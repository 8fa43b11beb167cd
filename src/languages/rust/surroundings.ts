import type { Missing, Surroundings } from '../../prove/surroundings.ts';

/** The wording differs between versions of rustc. */
const UNKNOWN_CRATE =
  /(?:unresolved module or unlinked crate|undeclared crate or module|missing crate|no external crate|can't find crate for) `(\w+)`/;
/** Panics that a missing argument does not cause. A program that has no arguments has one item in `env::args`. */
const OWN_PANIC = /^(attempt to |(RefCell )?already (mutably )?borrowed|index out of bounds: the len is (?![01] ))/m;

export const rustSurroundings: Surroundings = {
  findMissing: ({ outcome, diagnostics, stderr }, code) =>
    outcome === 'rejected' ? missingToCompile(diagnostics, code) : missingToRun(stderr, code),
  packageHint: "Add the crate to the book's Cargo.toml",
  clock: /\b(SystemTime|Utc|Local|Zoned|Timestamp)::now\(|\bnow_(utc|local)\(|\bUNIX_EPOCH\s*\.elapsed\(/,
  machine:
    /\benv::(var|var_os|vars|current_exe)\(|\boption_env!|\bavailable_parallelism\(|\bconsts::(OS|ARCH|FAMILY)\b/,
};

function missingToCompile(diagnostics: string, code: string): Missing | undefined {
  if (/^error(\[E0583\]|: couldn't (read|find file))/m.test(diagnostics)) return 'file';
  if (/^error: environment variable .* not defined/m.test(diagnostics)) return 'variable';
  const lacksCrate = diagnostics.split(/^(?=error)/m).some((message) => {
    const name = UNKNOWN_CRATE.exec(message)?.[1];
    // rustc says the same of a module that is only out of scope, which is a mistake of the program's own.
    const isInReach = /help: (consider importing|a similar path exists|there is a (crate or )?module)/.test(message);
    return name !== undefined && !isInReach && !new RegExp(`\\b(mod|as)\\s+${name}\\b`).test(code);
  });
  return lacksCrate ? 'package' : undefined;
}

function missingToRun(stderr: string, code: string): Missing | undefined {
  if (/\bOs \{ code: \d+, kind: NotFound\b/.test(stderr)) return 'file';
  if (/failed to lookup address/.test(stderr)) return 'network';
  if (/\bNotPresent\b|environment variable not found/.test(stderr) && /\benv\b/.test(code)) return 'variable';
  if (OWN_PANIC.test(stderr)) return undefined;
  if (/\bstdin\(\)/.test(code) && /kind: (Empty|UnexpectedEof)\b/.test(stderr)) return 'input';
  if (/\bargs(_os)?\(\)/.test(code) && /\benv\b/.test(code)) return 'argument';
  return /\bvar(_os)?\(/.test(code) && /\benv\b/.test(code) && /`None` value/.test(stderr) ? 'variable' : undefined;
}
