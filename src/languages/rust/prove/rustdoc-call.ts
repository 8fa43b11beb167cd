// Cargo tells rustdoc all that a doctest is built with. We give it a program in rustdoc's place that writes that down.
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { digest } from '../../../prove/job.ts';
import { ToolchainError } from '../../../prove/result.ts';
import { EXE, type Rustc } from './rustc.ts';

export interface RustdocCall {
  /** The flags that rustdoc would pass on to rustc. */
  flags: string[];
  /** The file of each crate that a doctest can name. */
  externs: Map<string, string>;
  /** The variables that cargo added. */
  env: Record<string, string>;
}

/** Names the file that the recorder writes. */
export const CALL_VARIABLE = 'PROOFBOOK_RUSTDOC_CALL';

const RECORDER = `fn main() {
    let args: Vec<_> = std::env::args_os().skip(1).map(|arg| arg.to_string_lossy().into_owned()).collect();
    let vars: Vec<_> = std::env::vars_os().map(|(name, value)| [name.to_string_lossy(), value.to_string_lossy()].join("=")).collect();
    let text = [args.join("\\0"), vars.join("\\0")].join("\\0\\u{1}\\0");
    std::fs::write(std::env::var_os("${CALL_VARIABLE}").unwrap(), text).unwrap();
}
`;

const FOR_RUSTC = /^(--extern|--cfg|-[LlCZ])=?(.*)$/s;
/** These say where this machine's tools are. */
const OF_THE_MACHINE = /^(RUSTUP_|RUST_RECURSION_COUNT$|CARGO_HOME$|CARGO_MAKEFLAGS$|SSL_CERT_)/;

/** Builds the recorder once, in `folder`, and returns its path. */
export async function buildRecorder(rustc: Rustc, folder: string): Promise<string> {
  const path = join(folder, `record-${digest(RECORDER + rustc.host)}${EXE}`);
  if (existsSync(path)) return path;
  const scratch = rustc.sandbox.folder({ 'main.rs': RECORDER });
  const { succeeded, toolchainError } = await rustc.compile(['main.rs', '--edition=2021', '-Cstrip=symbols'], scratch);
  if (!succeeded) {
    const hint = 'Check that rustc works, and that `limits` in book.yaml lets it build a small program.';
    throw (
      toolchainError ??
      new ToolchainError({ rule: 'toolchain-failure', message: 'rustc cannot build a program.', hint })
    );
  }
  mkdirSync(folder, { recursive: true });
  // Another check may be about to run it.
  copyFileSync(join(scratch, `main${EXE}`), `${path}.${process.pid}`);
  renameSync(`${path}.${process.pid}`, path);
  return path;
}

/** Reads what the recorder wrote. `given` is the environment that cargo was started with. */
export function readCall(file: string, given: NodeJS.ProcessEnv): RustdocCall {
  const [written = [], variables = []] = readFileSync(file, 'utf8')
    .split('\0\x01\0')
    .map((part) => part.split('\0'));
  const flags: string[] = [];
  const externs = new Map<string, string>();
  for (let index = 0; index < written.length; index++) {
    const [, flag, joined] = FOR_RUSTC.exec(written[index] ?? '') ?? [];
    if (!flag) continue;
    const value = joined || (written[++index] ?? '');
    const [, name, path] = flag === '--extern' ? (/^(?:\w+:)?([^=]+)=(.*)$/s.exec(value) ?? []) : [];
    if (name && path) externs.set(name, path);
    else flags.push(flag, value);
  }
  // On Windows, PATH is also how a program finds its libraries.
  const isAdded = ([name, value]: string[]): boolean =>
    Boolean(name) &&
    given[name ?? ''] !== value &&
    !OF_THE_MACHINE.test(name ?? '') &&
    (name !== 'PATH' || process.platform === 'win32');
  const env = variables.map((it) => it.split(/=(.*)/s, 2)).filter(isAdded);
  return { flags, externs, env: Object.fromEntries(env) as RustdocCall['env'] };
}
