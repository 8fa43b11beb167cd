// Cargo goes by the times of files, so it misses an edit that keeps an older time, as a move or an unpacked archive does.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { FileHashes } from '../../../prove/file-hashes.ts';
import { type CargoMessage, isLocal } from './files-read.ts';

interface LastBuild {
  reads?: Record<string, string>;
  /** The hashes that end the names of the local crates' files. */
  units: string[];
}

const FILE = 'proofbook-sources.json';

export function rememberBuild(target: string, reads: LastBuild['reads'], messages: CargoMessage[]): void {
  const paths = messages
    .filter(isLocal)
    .flatMap(({ filenames = [], out_dir }) => (out_dir ? [dirname(out_dir)] : filenames));
  const units = paths.flatMap((path) => path.slice(target.length).match(/\b[\da-f]{16}\b/g) ?? []);
  writeFileSync(join(target, FILE), JSON.stringify({ reads, units } satisfies LastBuild));
}

/** Makes cargo build the local crates again, if their files are not what they were at the last build. */
export function forgetStaleBuild(root: string, target: string, host: string): void {
  let last: LastBuild;
  try {
    last = JSON.parse(readFileSync(join(target, FILE), 'utf8')) as LastBuild;
  } catch {
    return;
  }
  if (new FileHashes(root).match(last.reads)) return;
  for (const folder of [target, join(target, host)].map((base) => join(base, 'debug', '.fingerprint'))) {
    const names = existsSync(folder) ? readdirSync(folder) : [];
    for (const name of names.filter((it) => last.units.some((unit) => it.endsWith(unit)))) {
      rmSync(join(folder, name), { recursive: true, force: true });
    }
  }
}
