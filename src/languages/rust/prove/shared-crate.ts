// Generates a crate with one module per listing. Run with an index, its executable calls that listing's `main`. Run
// with a separator and indexes, it starts itself once per index, and prints the separator to stdout and stderr after
// each run.
import { randomUUID } from 'node:crypto';
import type { Exit } from '../../../prove/sandbox/run-limited.ts';
import type { Sandbox } from '../../../prove/sandbox/sandbox.ts';
import type { RustJob } from './job.ts';
import { SHARED_PREFIX } from './shareable.ts';

export const ROOT_FILE = `${SHARED_PREFIX}.rs`;

const moduleName = (index: number): string => `${SHARED_PREFIX}_${index}`;

/** Each listing has a file of its own, so its lines and columns are as they would be in main.rs. */
export const moduleFile = (index: number): string => `${moduleName(index)}.rs`;

const ENTRY = `
#[allow(unreachable_code)]
pub fn ${SHARED_PREFIX}() -> ::std::process::ExitCode { ::std::process::Termination::report(main()) }
`;

const MAIN = `
fn main() -> std::process::ExitCode {
    let args: Vec<String> = std::env::args().collect();
    if let [_, index] = &args[..] {
        return ENTRIES[index.parse::<usize>().unwrap()]();
    }
    let (separator, indexes) = (&args[1], &args[2..]);
    for index in indexes {
        let status = std::process::Command::new(&args[0]).arg(index).status().unwrap();
        print!("{separator}{}\\n", status.code().unwrap_or(-1));
        eprint!("{separator}\\n");
    }
    std::process::ExitCode::SUCCESS
}
`;

export function sharedCrate(jobs: RustJob[]): Record<string, string> {
  // The modules are public so that their `pub` items are not reported as dead code, just as at a crate root. `#[path]`
  // makes them look for submodule files in the same place as a crate root does.
  const modules = jobs.map((_, index) => `#[path = "${moduleFile(index)}"] pub mod ${moduleName(index)};`);
  const entries = jobs.map((_, index) => `${moduleName(index)}::${SHARED_PREFIX}`);
  const table = `static ENTRIES: &[fn() -> std::process::ExitCode] = &[${entries.join()}];`;
  return {
    [ROOT_FILE]: [...modules, table, MAIN].join('\n'),
    ...Object.fromEntries(jobs.map(({ source }, index) => [moduleFile(index), source + ENTRY])),
  };
}

/**
 * The time limit for a series: enough for quick listings, but short, so that a hanging listing delays the others
 * little.
 */
const seriesSeconds = (count: number): number => 1 + count / 50;

/**
 * Runs the listings one after another from the shared executable, since Rust starts a process several times faster than
 * Node. The whole series runs under the limits for one listing, so each listing that finishes was within them. The
 * result omits listings that did not finish or were killed by a signal.
 */
export async function runInSeries(sandbox: Sandbox, program: string, indexes: number[]): Promise<Map<number, Exit>> {
  const exits = new Map<number, Exit>();
  if (indexes.length === 0) return exits;
  const separator = randomUUID();
  const options = { mayLeaveChildren: false, atMostSeconds: seriesSeconds(indexes.length) };
  const series = await sandbox.run(program, [separator, ...indexes.map(String)], sandbox.folder(), options);
  const stdouts = series.stdout.split(new RegExp(`${separator}(-?\\d+)\\n`));
  const stderrs = series.stderr.split(`${separator}\n`).slice(0, -1);
  for (const [turn, index] of indexes.entries()) {
    const [stdout = '', status, stderr] = [stdouts[2 * turn], Number(stdouts[2 * turn + 1]), stderrs[turn]];
    if (status >= 0 && stderr !== undefined) exits.set(index, { status, signal: null, stdout, stderr });
  }
  return exits;
}

/** The modules whose files a diagnostic quotes. */
export function modulesIn(diagnostic: string): number[] {
  return [...diagnostic.matchAll(new RegExp(`${SHARED_PREFIX}_(\\d+)\\.rs:`, 'g'))].map((match) => Number(match[1]));
}
