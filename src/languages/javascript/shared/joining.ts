// The changes that let two programs run as one file. No line changes its number.
import { withoutRepeatedImports } from './imports.ts';

const LEADING_COMMENTS = /^(?:\s+|#!.*|\/\/.*|\/\*[^]*?\*\/)*/;
const REQUIRE_STATEMENT =
  /(?<=^|^'use strict';)(?:const|var) +([\w$]+|\{[\w$\s,:]*\}) *= *require\((['"])(?:node:)?([^'"\n]+)\2\)((?:\.[\w$]+)*)(?:;|(?= *(?:\/\/.*)?$(?!\s*[.([])))/gm;
const BINDING = /[\w$]+(?:\s*:\s*[\w$]+)?\s*,?/g;

export const leadingComments = (code: string): string => LEADING_COMMENTS.exec(code)?.[0] ?? '';

export const isStrict = (code: string): boolean => /^(['"])use strict\1/.test(code.slice(leadingComments(code).length));

/** `earlier` without the imports that `later` repeats, and strict if `later` says so. */
export function asEarlierPart(earlier: string, later: string): string {
  const code = withoutRepeatedImports(earlier, later);
  const isModule = /^(import(?! type\b)|export)\s/m.test(code);
  if (!isStrict(later) || isStrict(code) || isModule || code.trim() === '') return code;
  const comments = leadingComments(code);
  // After the comments, since TypeScript reads some of them only at the top.
  const start = comments === code ? '' : comments;
  return `${start}'use strict';${code.slice(start.length).replace(/^#!/, '//')}`;
}

/** `later` with spaces in place of each name that `earlier` has required already. */
export function asLaterPart(earlier: string, later: string): string {
  const identify = (binding: string, [, names = '', , from, path]: string[]): string =>
    [binding.replace(/[\s,]/g, ''), names.startsWith('{'), from, path].join(' ');
  const bindingsOf = ([, names = '']: string[]): string[] => names.match(BINDING) ?? [];
  const known = [...earlier.matchAll(REQUIRE_STATEMENT)].flatMap((match) =>
    bindingsOf(match).map((it) => identify(it, match)),
  );
  const blank = (text: string): string => text.replace(/./g, ' ');
  return later.replace(REQUIRE_STATEMENT, (...match: string[]) => {
    const [whole = '', names = ''] = match;
    const isKnown = (binding: string): boolean => known.includes(identify(binding, match));
    if (bindingsOf(match).every(isKnown)) return `;${blank(whole.slice(1))}`;
    return whole.replace(names, () => names.replace(BINDING, (it) => (isKnown(it) ? blank(it) : it)));
  });
}
