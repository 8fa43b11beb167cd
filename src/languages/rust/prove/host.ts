// The host's architecture and target triple. They are derived without rustc, which may not be installed.
import type { RustOptions } from '../options.ts';

const ARCHITECTURES: Partial<Record<string, string>> = {
  x64: 'x86_64',
  ia32: 'x86',
  arm64: 'aarch64',
  ppc64: 'powerpc64',
  loong64: 'loongarch64',
};
const SYSTEMS: Partial<Record<string, string>> = {
  linux: 'unknown-linux-gnu',
  darwin: 'apple-darwin',
  win32: 'pc-windows-msvc',
};

export const HOST_ARCH = ARCHITECTURES[process.arch] ?? process.arch;
const HOST_TRIPLE = `${HOST_ARCH.replace(/^x86$/, 'i686')}-${SYSTEMS[process.platform] ?? `unknown-${process.platform}`}`;

export function matchesHost({ arch = HOST_ARCH, ignoredTargets }: RustOptions): boolean {
  return arch === HOST_ARCH && !ignoredTargets.some((target) => HOST_TRIPLE.includes(target));
}
