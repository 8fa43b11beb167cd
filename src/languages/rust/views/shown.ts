// Decides what a listing's recorded views show, and reports those that show nothing.
import { error, type Problem } from '../../../book/problem.ts';
import type { Verdict } from '../../../prove/result.ts';
import { type Views, viewsSchema } from '../inspect/record.ts';
import type { RustListing } from '../options.ts';

const MAX_ASSEMBLY_LINES = 200;

const isVisible = ({ lines }: RustListing, line: number): boolean => lines[line - 1]?.hidden === false;

/** Returns `undefined` if there is no record, or if it is not one that `inspect` can have made for this listing. */
export function viewsOf(listing: RustListing, verdict: Verdict): Views | undefined {
  const views = listing.options.views && viewsSchema.safeParse(verdict.views).data;
  const fits = views?.dispatch?.every(({ line, column, text }) =>
    listing.lines[line - 1]?.text.startsWith(text, column),
  );
  if (!views || fits === false) return undefined;
  // What is on hidden lines is shown only if nothing else is, since a listing inherits many lines that are not its subject.
  const expanded = views.expansion?.filter(({ line }) => isVisible(listing, line));
  return {
    ...views,
    dispatch: views.dispatch?.some(({ line }) => isVisible(listing, line)) ? views.dispatch : [],
    expansion: expanded?.length || listing.options.views?.isDefault ? expanded : views.expansion,
  };
}

const NOTHING: Record<string, [what: string, hint: string]> = {
  dispatch: [
    'no call of a trait method, an operator or a method of its own on the lines that readers see',
    'A generic function counts only if something uses it.',
  ],
  vtables: ['no vtable', 'One is made where `main`, or something that it calls, turns a value into a trait object.'],
  copies: [
    'no copy of a generic function of its own',
    'One is made for each type that `main`, or something that it calls, uses it with.',
  ],
  expansion: ['no derive, and no use of a macro of its own', "The standard library's macros are not expanded."],
};

export function judgeViews(listing: RustListing, verdict: Verdict): Problem[] {
  const { at, options } = listing;
  if (!options.views) return [];
  const views = viewsOf(listing, verdict);
  if (!views) {
    return [
      error(
        'unreadable-view',
        at,
        "The lock's record of this listing's views is damaged.",
        'Run `proofbook check` where rustc is installed.',
      ),
    ];
  }
  return (options.views.isDefault ? [] : options.views.names).flatMap((name) => {
    const remove = `Otherwise, remove \`${name}\` from \`show\`.`;
    const nothing = NOTHING[name];
    if (nothing) {
      const shown = views[name as 'dispatch' | 'vtables' | 'copies' | 'expansion'];
      return shown?.length
        ? []
        : error(
            'empty-view',
            at,
            `\`${name}\` has nothing to show: this listing has ${nothing[0]}.`,
            `${nothing[1]} ${remove}`,
          );
    }
    const asked = name.replace('assembly:', '');
    const lines = views.assembly?.filter((it) => it.asked === asked).flatMap(({ code }) => code.split('\n')) ?? [];
    if (lines.length > MAX_ASSEMBLY_LINES) {
      const message = `The assembly of \`${asked}\` has ${lines.length} lines, and at most ${MAX_ASSEMBLY_LINES} are shown.`;
      return error('long-view', at, message, `Move the part that matters into a function of its own. ${remove}`);
    }
    const hint = 'Check its name. A generic or `#[inline]` function must be used, and needs `#[inline(never)]`.';
    return lines.length > 0
      ? []
      : error('empty-view', at, `The optimised code has no function \`${asked}\`.`, `${hint} ${remove}`);
  });
}
