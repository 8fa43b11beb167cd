// A crate whose modules are listings. Given an index, it runs that listing's `main`. Given a separator and
// indexes, it starts itself for each index, and marks on both of its outputs where each run ends.
import { randomUUID } from 'node:crypto';
import type { Exit } from '../../../prove/sandbox/run-limited.ts';
import type { Sandbox } from '../../../prove/sandbox/sandbox.ts';
import type { RustJob } from './job.ts';
import { MARK } from './shareable.ts';

export const ROOT_FILE = `${MARK}.rs`;

const moduleName = (index: number): string => `${MARK}_${index}`;

/** Each listing has a file of its own, so its lines and columns are as they would be in main.rs. */
export const moduleFile = (index: number): string => `${moduleName(index)}.rs`;

const ENTRY = `
#[allow(unreachable_code)]
pub fn ${MARK}() -> ::std::process::ExitCode { ::std::process::Termination::report(main()) }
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
  // The modules are public so that, as at the root of a crate, their `pub` items do not count as dead code.
  // With `path`, they look for the files of their own modules as a root does.
  const modules = jobs.map((_, index) => `#[path = "${moduleFile(index)}"] pub mod ${moduleName(index)};`);
  const entries = jobs.map((_, index) => `${moduleName(index)}::${MARK}`);
  const table = `static ENTRIES: &[fn() -> std::process::ExitCode] = &[${entries.join()}];`;
  return {
    [ROOT_FILE]: [...modules, table, MAIN].join('\n'),
    ...Object.fromEntries(jobs.map(({ source }, index) => [moduleFile(index), source + ENTRY])),
  };
}

/** Ample for listings that end at once, and short enough that one which hangs does not hold up the rest for long. */
const seriesSeconds = (count: number): number => 1 + count / 50;

/**
 * Has the program run listings one after another, since starting a process costs Node several times what it costs Rust.
 * The series as a whole stays within one listing's limits, so each of them did.
 * Those that it did not reach, or that a signal ended, are left out of the answer.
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
  return [...diagnostic.matchAll(new RegExp(`${MARK}_(\\d+)\\.rs:`, 'g'))].map((match) => Number(match[1]));
}
