import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { stringify } from 'smol-toml';
import which from 'which';
import { CACHE_FOLDER } from '../../../book/disk-cache.ts';
import { startOf } from '../../../book/problem.ts';
import { ToolchainError, missingTool } from '../../../prove/result.ts';
import type { Dependencies } from '../cargo/dependencies.ts';
import { INSTALL_RUST, type Rustc } from './rustc.ts';

/** The names of the built dependencies, and the rustc flags that link them. */
export interface Crates {
  names: string[];
  flags: string[];
}

interface Metadata {
  resolve: { root: string; nodes: { id: string; deps: { name: string; pkg: string }[] }[] };
}

interface Message {
  reason: string;
  package_id?: string;
  filenames?: string[];
  target?: { kind: string[] };
  linked_paths?: string[];
}

/**
 * The book's Cargo.toml may not define a package, so cargo builds an empty package with the same dependencies. That
 * package is outside the book, so that cargo does not treat the book's manifest as its workspace.
 */
function packageFiles({ tables }: Dependencies): Record<string, string> {
  const own = { package: { name: 'proofbook-listings', version: '0.0.0', edition: '2021' }, lib: { path: 'lib.rs' } };
  return { 'Cargo.toml': stringify({ ...own, ...tables }), 'lib.rs': '' };
}

function cratesOf({ resolve: graph }: Metadata, messages: Message[], target: string): Crates {
  const direct = graph.nodes.find((node) => node.id === graph.root)?.deps ?? [];
  const externs = direct.flatMap(({ name, pkg }) => {
    const files = messages
      .filter((message) => message.package_id === pkg && !message.target?.kind.includes('custom-build'))
      .flatMap((message) => message.filenames ?? []);
    const file = files.find((path) => path.endsWith('.rlib')) ?? files.find((path) => /\.(so|dylib|dll)$/.test(path));
    return file ? ['--extern', `${name}=${file}`] : [];
  });
  const folders = [
    // Procedural macros are built one level up.
    ...[target, join(target, '..')].map((base) => `dependency=${join(base, 'debug', 'deps')}`),
    ...messages.flatMap((message) => message.linked_paths ?? []),
  ];
  return { names: direct.map(({ name }) => name), flags: [...externs, ...folders.flatMap((path) => ['-L', path])] };
}

/** Builds the book's dependencies in `.proofbook/cargo`, where they stay for the next run. */
export async function buildDependencies(root: string, dependencies: Dependencies, rustc: Rustc): Promise<Crates> {
  const program = await which('cargo', { nothrow: true });
  if (program === null) throw missingTool('cargo', INSTALL_RUST);
  const folder = rustc.sandbox.folder(packageFiles(dependencies));
  const target = resolve(root, CACHE_FOLDER, 'cargo');
  const manifestFlag = `--manifest-path=${join(folder, 'Cargo.toml')}`;
  // Cargo needs the author's environment to reach a registry. RUSTFLAGS is cleared, since it could change the results.
  const env = { ...process.env, RUSTC: rustc.program, CARGO_ENCODED_RUSTFLAGS: '', CARGO_TARGET_DIR: target };
  const cargo = async (...args: string[]): Promise<string> =>
    (
      await promisify(execFile)(program, [...args, manifestFlag], {
        cwd: root,
        env,
        maxBuffer: Infinity,
        windowsHide: true,
      })
    ).stdout;
  try {
    if (existsSync(join(root, 'Cargo.lock'))) await copyFile(join(root, 'Cargo.lock'), join(folder, 'Cargo.lock'));
    const built = await cargo('build', '--quiet', '--target', rustc.host, '--message-format=json-render-diagnostics');
    const messages = built.split('\n').flatMap((line) => (line.startsWith('{') ? [JSON.parse(line) as Message] : []));
    const metadata = JSON.parse(await cargo('metadata', '--format-version=1', '--filter-platform', rustc.host));
    return cratesOf(metadata as Metadata, messages, join(target, rustc.host));
  } catch (thrown) {
    const { stderr, message } = thrown as Error & { stderr?: string };
    throw new ToolchainError({
      rule: 'cargo-failure',
      at: startOf('Cargo.toml'),
      message: "Cargo could not build the book's dependencies.",
      hint: 'Mend what it reports. No Rust listing can be proved until then.',
      detail: rustc.sandbox.scrub(stderr || message).trim(),
    });
  }
}
