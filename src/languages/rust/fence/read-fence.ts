import type { FenceSource, FenceContext, FenceReading } from '../../../book/listings/language-syntax.ts';
import { programOf } from '../../../book/listings/listing.ts';
import type { RustOptions } from '../options.ts';
import { mentionedCrates } from '../shared/syntax/imports.ts';
import { readAttributes } from './attributes.ts';
import { ownRustLines } from './hidden-lines.ts';
import { completeProgram } from './program.ts';
import { readViews } from './views.ts';

/** Reads a Rust fence: its attributes, its own lines, the whole program, and the crates that the program uses. */
export function readFence(source: FenceSource, context: FenceContext<RustOptions>): FenceReading<RustOptions> {
  const { config, report, continued, libraries } = context;
  const { options, ...reading } = readAttributes(source.info, config, report);
  const needsNoMain = options.crate !== undefined || options.testHarness;
  const lines = completeProgram(ownRustLines(source, needsNoMain), {
    inherited: continued?.lines,
    wrap: !needsNoMain && reading.claim !== 'ignore',
  });

  const uses = new Map(continued?.options.uses.map((used) => [used.library, used]));
  for (const name of libraries.size > 0 ? mentionedCrates(programOf({ lines })) : []) {
    const used = libraries.get(name);
    if (used && name !== reading.library) uses.set(name, used);
  }
  return {
    ...reading,
    lines,
    options: {
      ...options,
      views: readViews(source.info.meta.show, reading.claim, context),
      uses: [...uses.values()],
      arch: options.arch ?? continued?.options.arch,
      playground: options.playground && uses.size === 0,
      ignoredTargets: [...new Set([...options.ignoredTargets, ...(continued?.options.ignoredTargets ?? [])])],
    },
  };
}
