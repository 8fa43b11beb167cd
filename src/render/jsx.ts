const MARKER = /<!--proofbook-jsx:([\w-]*)-->/;

/** A placeholder for a piece of JSX in rendered HTML. `toMdx` replaces it with the JSX. */
export function jsxMarker(source: string): string {
  return `<!--proofbook-jsx:${Buffer.from(source).toString('base64url')}-->`;
}

/**
 * Builds MDX from a rendered page: its imports, its JSX and the HTML between them. Returns `undefined` if the page has
 * no JSX, imports or exports, because it then needs no compiling.
 */
export function toMdx(html: string, moduleCode: string[]): string | undefined {
  const parts = html.split(MARKER);
  if (parts.length === 1 && moduleCode.length === 0) return undefined;
  const body = parts.map((part, index) => {
    if (index % 2 === 1) return Buffer.from(part, 'base64url').toString();
    return part === '' ? '' : `<Fragment set:html={${JSON.stringify(part)}} />`;
  });
  return `${moduleCode.join('\n\n')}\n\n<Fragment>${body.join('')}</Fragment>\n`;
}
