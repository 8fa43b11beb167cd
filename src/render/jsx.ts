import { createHash } from 'node:crypto';
import type { PartialModule } from '../book/page/page.ts';
import { MDX_SUFFIX } from '../shared/module-url.ts';

const MARKER = /<!--proofbook-jsx:([\w-]*)-->/;

export const PARTIAL_END = '<!--/proofbook-partial-->';
const PARTIAL_MARKER = /<!--(?:proofbook-partial:([\w-]*)|\/proofbook-partial)-->/;

/** A rendered partial that needs the MDX compiler. Other modules import it by `id`. */
export interface PartialMdx {
  id: string;
  file: string;
  mdx: string;
}

const encode = (text: string): string => Buffer.from(text).toString('base64url');
const decode = (text: string): string => Buffer.from(text, 'base64url').toString();

/** A placeholder for a piece of JSX in rendered HTML. `toMdx` replaces it with the JSX. */
export function jsxMarker(source: string): string {
  return `<!--proofbook-jsx:${encode(source)}-->`;
}

/** 1 for the marker of an opening tag, -1 for that of a closing tag, and 0 for any other HTML. */
export function jsxDepthChange(html: string): number {
  const source = decode(MARKER.exec(html)?.[1] ?? '').trim();
  if (source.startsWith('</')) return -1;
  return source.startsWith('<') ? 1 : 0;
}

export function withoutJsx(html: string): string {
  return html.replace(new RegExp(MARKER, 'g'), '');
}

/** `toMdx` makes a module of the HTML between this and `PARTIAL_END`, so that it has its own names and props. */
export function partialStart(module: PartialModule): string {
  return `<!--proofbook-partial:${encode(JSON.stringify(module))}-->`;
}

/**
 * Builds MDX from a rendered page: its imports, its JSX and the HTML between them. Returns `undefined` if the page has
 * no JSX, imports or exports, because it then needs no compiling.
 */
export function toMdx(html: string, moduleCode: string[]): { mdx: string; partials: PartialMdx[] } | undefined {
  if (moduleCode.length === 0 && !MARKER.test(html) && !PARTIAL_MARKER.test(html)) return undefined;
  const partials: PartialMdx[] = [];
  const pieces = html.split(PARTIAL_MARKER) as (string | undefined)[];

  /** Takes pieces up to the end of the current partial, or of the page. */
  function takeModule(code: string[]): string {
    const imports: string[] = [];
    let body = pieces.shift() ?? '';
    for (let start; (start = pieces.shift()) !== undefined; body += pieces.shift() ?? '') {
      const { file, name, code: own } = JSON.parse(decode(start)) as PartialModule;
      const mdx = takeModule(own);
      const id = `partial-${createHash('sha256').update(`${file}\n${mdx}`).digest('hex').slice(0, 16)}`;
      partials.push({ id, file, mdx });
      imports.push(`import ${name} from './${id}${MDX_SUFFIX}';`);
    }
    return `${[...code, ...imports].join('\n\n')}\n\n<Fragment>${toJsx(body)}</Fragment>\n`;
  }
  return { mdx: takeModule(moduleCode), partials };
}

function toJsx(html: string): string {
  const parts = html.split(MARKER).map((part, index) => {
    if (index % 2 === 1) return decode(part);
    // Astro drops a fragment that is only white space, such as the space between two expressions.
    if (part.trim() === '') return part && `{${JSON.stringify(part)}}`;
    return `<Fragment set:html={${JSON.stringify(part)}} />`;
  });
  return parts.join('');
}
