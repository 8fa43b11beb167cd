import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { queryTool } from '../../../prove/query-tool.ts';
import { type LimitExceeded, ToolchainError, missingTool } from '../../../prove/result.ts';
import type { Sandbox } from '../../../prove/sandbox/sandbox.ts';
import { pathRemover, tidyDiagnostic } from './tidy.ts';
import { checkVersion } from './versions.ts';

export const INSTALL_RUST = 'Install Rust with rustup, or build with --no-prove to show changed listings as unchecked.';
export const EXE = process.platform === 'win32' ? '.exe' : '';
/** Leaves out the standard library's debug information, which is most of an executable. Only backtraces use it. */
export const QUICK_LINK = process.platform === 'linux' ? ['-Cstrip=debuginfo'] : [];

interface Span {
  file_name: string;
  line_start: number;
  is_primary: boolean;
  expansion: { span: Span } | null;
}

export interface Diagnostic {
  level: string;
  message: string;
  code: { code: string } | null;
  spans: Span[];
  rendered: string;
}

export interface Compilation {
  errors: Diagnostic[];
  warnings: Diagnostic[];
  limitExceeded?: LimitExceeded;
  /** Set when the compiler or linker itself failed. The program may still be valid. */
  toolchainError?: ToolchainError;
  succeeded: boolean;
}

export interface Rustc {
  /** Such as `rustc 1.95.0`. */
  name: string;
  program: string;
  host: string;
  sandbox: Sandbox;
  removePaths: (text: string) => string;
  compile: (args: string[], folder: string, env?: NodeJS.ProcessEnv) => Promise<Compilation>;
}

/** A short rustc run spends much of its time on page faults. This makes its allocator use huge pages and keep them. */
const ALLOCATOR = process.platform === 'linux' ? { MALLOC_CONF: 'thp:always,narenas:1,dirty_decay_ms:-1' } : {};

/** Before 1.76, a diagnostic did not say that it was one. */
const DIAGNOSTIC = /^\{"(\$message_type":"diagnostic|message)"/;
const SUMMARY = /^(aborting due to|\d+ warnings? emitted)/;
const TOOLCHAIN_FAILURE =
  /^(linking with|linker |could not exec the linker|could not write|failed to write|couldn't create|can't find crate for `(std|core)`|extern location for|argument for `-|unknown (codegen|unstable) option|the option `Z`|found crate .* incompatible version of rustc)/;

/** Attaches to each error the notes that rustc emits as separate messages, such as the call that caused an E0080. */
function errorsWithTheirNotes(diagnostics: Diagnostic[]): Diagnostic[] {
  const errors: Diagnostic[] = [];
  let open: Diagnostic | undefined;
  for (const diagnostic of diagnostics) {
    if (diagnostic.level.startsWith('error')) errors.push((open = { ...diagnostic }));
    else if (diagnostic.level === 'note' && open) open.rendered += `\n\n${diagnostic.rendered}`;
    else open = undefined;
  }
  return errors;
}

function toolchainErrorOf(errors: Diagnostic[], status: number | null, stderr: string): ToolchainError | undefined {
  const outside = errors.find(({ message }) => TOOLCHAIN_FAILURE.test(message));
  const linker = /^linker `(.*)` not found/.exec(outside?.message ?? '')?.[1];
  if (linker) return missingTool(linker, "Rust needs a linker: install your system's C build tools.");
  if (status === 0 || (status === 1 && errors.length > 0 && !outside)) return undefined;
  return new ToolchainError({
    rule: 'toolchain-failure',
    message: outside ? 'This listing could not be built into a program.' : 'rustc crashed on this listing.',
    hint: 'That is no compile error, so it proves nothing. Mend the cause, or give the listing `ignore` in place of its claim.',
    detail: outside?.rendered ?? [...errors.map(({ rendered }) => rendered), stderr].join('\n').trim(),
  });
}

/** With rust-src installed, messages quote the standard library. A sysroot without it gives everyone the same text. */
function sysrootFlags(sysroot: string, libraries: string, host: string, sandbox: Sandbox): string[] {
  if (!existsSync(join(sysroot, 'lib', 'rustlib', 'src'))) return [];
  const bare = sandbox.folder();
  mkdirSync(join(bare, 'lib', 'rustlib'), { recursive: true });
  symlinkSync(dirname(libraries), join(bare, 'lib', 'rustlib', host), 'junction');
  return ['--sysroot', bare];
}

export async function findRustc(root: string, sandbox: Sandbox): Promise<Rustc> {
  const [paths, about] = await Promise.all([
    queryTool(['rustc'], ['--print=sysroot', '--print=target-libdir'], root, INSTALL_RUST),
    queryTool(['rustc'], ['-vV'], root, INSTALL_RUST),
  ]);
  // Every nightly of six weeks has one number, so the date tells them apart.
  const [, version = 'rustc', date] = /^(rustc \S+)(?: \(\w+ ([\d-]+)\))?/.exec(about) ?? [];
  const name = /-(nightly|dev)$/.test(version) && date ? `${version} (${date})` : version;
  const refusal = checkVersion(name);
  if (refusal) throw refusal;
  const [sysroot = '', libraries = ''] = paths.split(/\r?\n/);
  const host = /^host: (\S+)/m.exec(about)?.[1] ?? '';
  // The toolchain's own rustc starts faster than rustup's proxy, and does not need the author's environment.
  const own = join(sysroot, 'bin', `rustc${EXE}`);
  const program = existsSync(own) ? own : 'rustc';
  const flags = ['--error-format=json', ...sysrootFlags(sysroot, libraries, host, sandbox)];
  const removePaths = pathRemover(root);

  const compile = async (args: string[], folder: string, extraEnv: NodeJS.ProcessEnv = {}): Promise<Compilation> => {
    const env = { ...ALLOCATOR, ...extraEnv };
    const { status, stderr, limitExceeded } = await sandbox.compile(program, [...flags, ...args], folder, env);
    if (limitExceeded) return { errors: [], warnings: [], limitExceeded, succeeded: false };
    const { json = [], plain = [] } = Object.groupBy(stderr.split('\n'), (line) =>
      DIAGNOSTIC.test(line) ? 'json' : 'plain',
    );
    const diagnostics = json
      .map((line) => JSON.parse(line) as Diagnostic)
      .filter(({ message }) => !SUMMARY.test(message))
      .map((diagnostic) => ({ ...diagnostic, rendered: tidyDiagnostic(removePaths(diagnostic.rendered)) }));
    const errors = errorsWithTheirNotes(diagnostics);
    const warnings = diagnostics.filter(({ level }) => level === 'warning');
    return {
      errors,
      warnings,
      toolchainError: toolchainErrorOf(errors, status, plain.join('\n')),
      succeeded: status === 0,
    };
  };
  return { name, program, host, sandbox, removePaths, compile };
}

/**
 * The lines of `file` that a diagnostic is about. A span inside a macro from another file is traced to the macro call.
 */
export function primaryLines({ spans }: Diagnostic, file: string): number[] {
  const lineOf = (span: Span): number[] =>
    span.file_name === file ? [span.line_start] : span.expansion ? lineOf(span.expansion.span) : [];
  return [...new Set(spans.filter((span) => span.is_primary).flatMap(lineOf))];
}
