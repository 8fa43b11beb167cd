import { parse, type Import } from 'es-module-lexer';
import { siteUrl, targetOf } from '../../shared/single-file/address.ts';
import { MODULE_HOOK } from '../../shared/single-file/contract.ts';
import type { Contents } from './contents.ts';

/** A script in the file has no address to resolve its imports against, so they are told where it was on the site. */
export function rewriteScript({ base }: Pick<Contents, 'base'>, from: string, code: string): string {
  const meta = `${MODULE_HOOK}(${JSON.stringify(from)})`;
  function editFor(found: Import): [start: number, end: number, text: string][] {
    if (found.type === 'import-meta') return [[found.start, found.end, meta]];
    if (found.type === 'dynamic') return [[found.importStart, found.importStart, `${meta}.`]];
    const target = targetOf(base, from, found.specifier);
    return target ? [[found.start, found.end, siteUrl(base, target.route).replaceAll("'", "\\'")]] : [];
  }
  return importsOf(code)
    .flatMap(editFor)
    .sort(([a], [b]) => b - a)
    .reduce((edited, [start, end, text]) => edited.slice(0, start) + text + edited.slice(end), code);
}

function importsOf(code: string): readonly Import[] {
  try {
    return parse(code)[0];
  } catch {
    // What is no valid script fails here as it does on the site.
    return [];
  }
}
