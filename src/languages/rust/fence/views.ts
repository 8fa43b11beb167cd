import type { FenceContext } from '../../../book/listings/language-syntax.ts';
import type { Claim } from '../../../book/listings/listing.ts';
import { didYouMean } from '../../../book/problem.ts';
import { type RustOptions, VIEWS } from '../options.ts';

const ASSEMBLY = /^assembly:[\p{XID_Start}_]\p{XID_Continue}*(::[\p{XID_Start}_]\p{XID_Continue}*)*$/u;

/** Reads `show="…"`. In an exercise the default does not apply, since a view is often the answer. */
export function readViews(
  written: string | undefined,
  claim: Claim,
  { config, report, at }: FenceContext<RustOptions>,
): RustOptions['views'] {
  const isCompiled = claim !== 'rejected' && claim !== 'ignore';
  if (written === undefined) {
    const applies = isCompiled && config.rust.show.length > 0 && !at.file.startsWith('exercises/');
    return applies ? { names: [...new Set(config.rust.show)], isDefault: true } : undefined;
  }
  const names = [...new Set(written.split(/[\s,]+/).filter(Boolean))];
  if (names.length === 0 || names.join() === 'none') return undefined;
  for (const name of names.filter((it) => !VIEWS.some((view) => view === it) && !ASSEMBLY.test(it))) {
    const hint = /^(assembly|asm)\b/.test(name)
      ? 'Write `assembly:` and the name of a function, as in `assembly:area` or `assembly:Circle::area`.'
      : (didYouMean(name, [...VIEWS]) ??
        `The views are ${VIEWS.join(', ')} and assembly:name. \`show="none"\` gives none.`);
    report('invalid-attribute', `There is no view \`${name}\`.`, hint);
  }
  if (!isCompiled) report('invalid-attribute', 'Only a listing that compiles has views.', 'Remove `show`.');
  return { names, isDefault: false };
}
