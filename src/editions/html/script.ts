import { parse, type Import } from 'es-module-lexer';
import MagicString from 'magic-string';
import { siteUrl, targetOf } from '../../shared/single-file/address.ts';
import { MODULE_HOOK } from '../../shared/single-file/contract.ts';
import type { Contents } from './contents.ts';

/** An embedded script has no URL to resolve its imports against, so they are rewritten to use its route on the site. */
export function rewriteScript({ base }: Pick<Contents, 'base'>, from: string, code: string): string {
  const meta = `${MODULE_HOOK}(${JSON.stringify(from)})`;
  const script = new MagicString(code);
  for (const found of importsOf(code)) {
    if (found.type === 'import-meta') script.update(found.start, found.end, meta);
    else if (found.type === 'dynamic') script.prependLeft(found.importStart, `${meta}.`);
    else {
      const target = found.specifier ? targetOf(base, from, found.specifier) : undefined;
      if (target) script.update(found.start, found.end, siteUrl(base, target.route).replaceAll("'", "\\'"));
    }
  }
  return script.toString();
}

function importsOf(code: string): readonly Import[] {
  try {
    return parse(code)[0];
  } catch {
    // Leave an invalid script unchanged. It fails in the browser, as it does on the site.
    return [];
  }
}
