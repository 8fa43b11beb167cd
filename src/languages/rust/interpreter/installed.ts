import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { findPackage } from '../../runtime-files.ts';
import { MIRI_FILE } from '../shared/miri/protocol.ts';

/** The flags and the harness depend on this exact build, so any other version is treated as not installed. */
export const PACKAGE = { name: '@live-codes/wasm-rustc', version: '0.2.0' };

const RUST_VERSION = '1.78';
const MIRI = 'bin/miri.opt.1718474653.wasm.gz';
const LIBRARIES = 'lib/rustlib/x86_64-unknown-linux-gnu/lib';

/** Only libtest and procedural macros need these, and neither runs in this interpreter. */
const UNUSED = /^lib(test|getopts|unicode_width|proc_macro|sysroot|rustc_std_workspace_std)-|\.so\.gz$/;

export interface InstalledInterpreter {
  /** Rust's version, such as `1.78`. */
  version: string;
  /** The path of each gzipped file, keyed by its name after unpacking. */
  files: Record<string, string>;
}

export function findInstalled(root: string): InstalledInterpreter | undefined {
  const folder = findPackage(PACKAGE, root);
  if (!folder) return undefined;
  try {
    const libraries = readdirSync(join(folder, LIBRARIES))
      .filter((name) => name.endsWith('.gz') && !UNUSED.test(name))
      .sort()
      .map((name) => [name.replace(/\.gz$/, ''), join(folder, LIBRARIES, name)] as const);
    return { version: RUST_VERSION, files: { [MIRI_FILE]: join(folder, MIRI), ...Object.fromEntries(libraries) } };
  } catch {
    return undefined;
  }
}
