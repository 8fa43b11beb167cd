import type { BookConfig } from '../../../book/config.ts';
import type { FenceInfo, Report } from '../../../book/listings/fence.ts';
import type { FenceReading } from '../../../book/listings/language-syntax.ts';
import { checkContradictions } from '../../../book/listings/vocabulary.ts';
import { didYouMean } from '../../../book/problem.ts';
import { RUST_EDITIONS, type RustOptions, type Crate } from '../options.ts';
import { ERROR_CODE, IGNORE_TARGET, CLAIM_WORDS, CONTRADICTIONS } from './vocabulary.ts';

/** The values of `target_arch`. A listing with a misspelt value would match no machine, and would never be checked. */
const ARCHITECTURES = `aarch64 amdgpu arm arm64ec avr bpf csky hexagon loongarch32 loongarch64 m68k mips mips32r6
  mips64 mips64r6 msp430 nvptx64 powerpc powerpc64 riscv32 riscv64 s390x sparc sparc64 wasm32 wasm64 x86 x86_64
  xtensa`.split(/\s+/);
const OTHER_ARCHITECTURE_NAMES = new Map(Object.entries({ arm64: 'aarch64', amd64: 'x86_64', x64: 'x86_64' }));
const RESERVED_CRATE_NAMES = ['std', 'core', 'alloc', 'proc_macro', 'crate', 'self', 'super', 'Self', '_'];

export function readAttributes(
  info: FenceInfo,
  config: BookConfig,
  report: Report,
): Omit<FenceReading<RustOptions>, 'lines'> {
  const words = new Set(info.attributes);
  const ignoredTargets = [...words].filter((it) => IGNORE_TARGET.test(it)).map((it) => it.replace(IGNORE_TARGET, ''));
  // As in rustdoc, `ignore-TARGET` overrides the `ignore` that is written beside it for older tools.
  if (ignoredTargets.length > 0) words.delete('ignore');
  checkContradictions(words, CONTRADICTIONS, report);

  const errorCodes = [...words].filter((it) => ERROR_CODE.test(it)).sort();
  if (errorCodes.length > 0 && !words.has('compile_fail')) {
    const hint = `Write \`rust,compile_fail,${errorCodes.join(',')}\`.`;
    report('invalid-attribute', 'An error code needs `compile_fail`.', hint);
  }
  const crate = readCrate(words, info.meta.crate, report);
  const stated = (['rejected', 'throws', 'compiles'] as const).find((it) => words.has(CLAIM_WORDS[it]));
  const claim = words.has('ignore') ? 'ignore' : (stated ?? (crate ? 'compiles' : 'runs'));
  const optsOut = words.has('noplayground') || words.has('noplaypen') || crate?.type === 'proc-macro';
  return {
    claim,
    errorCodes,
    library: crate?.name,
    varies: words.has('varies'),
    editable: words.has('editable'),
    options: {
      edition: RUST_EDITIONS.find((edition) => words.has(`edition${edition}`)) ?? config.rust.edition,
      crate,
      uses: [],
      arch: readArchitecture(info.meta.arch, report),
      playground: !optsOut && (claim !== 'ignore' || words.has('mdbook-runnable')),
      testHarness: words.has('test_harness'),
      noRun: words.has('no_run'),
      standalone: words.has('standalone_crate'),
      ignoredTargets,
    },
  };
}

function readCrate(words: Set<string>, name: string | undefined, report: Report): Crate | undefined {
  const word = ['lib', 'proc_macro'].find((it) => words.has(it));
  if (word && name === undefined) {
    report('invalid-attribute', `\`${word}\` needs the crate's name.`, 'Add crate="name".');
  } else if (name && !word) {
    report('invalid-attribute', '`crate` needs the kind of crate.', 'Add `lib` or `proc_macro`.');
  } else if (name && (!/^[A-Za-z_]\w*$/.test(name) || RESERVED_CRATE_NAMES.includes(name))) {
    const hint = 'Use ASCII letters, digits and `_`, and a name that Rust does not already have.';
    report('invalid-attribute', `\`${name}\` cannot be a crate's name.`, hint);
  } else if (name) return { name, type: word === 'lib' ? 'lib' : 'proc-macro' };
  return undefined;
}

function readArchitecture(arch: string | undefined, report: Report): string | undefined {
  if (!arch || ARCHITECTURES.includes(arch)) return arch;
  const hint = didYouMean(OTHER_ARCHITECTURE_NAMES.get(arch) ?? arch, ARCHITECTURES);
  report(
    'invalid-attribute',
    `Unknown architecture \`${arch}\`.`,
    hint ?? 'Use a value of `target_arch`, such as `x86_64`.',
  );
  return undefined;
}
