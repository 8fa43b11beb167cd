// Reads import statements by their shape, so that it serves TypeScript too, and code that has mistakes elsewhere.

export const IMPORT_STATEMENT =
  /^import\s+(type\s+(?!from\b))?([^'"`;()=]+?)\s*from\s*(['"])([^'"\n]+)\3(\s*with\s*\{[^}]*\})?;?/gm;
const SPECIFIER =
  /(?:\b(?:im|ex)port\b[^'"`;()=]*?\bfrom\s*|\bimport\s*\(?\s*|\brequire(?:\.resolve)?\s*\(\s*)(['"`])([^'"`\s]+)\1/g;
const COMMENT = /^\s*(?:\/\/.*|\/\*[^]*?\*\/)/gm;

/** What `code` imports or requires, as it is written there. */
export function specifiersIn(code: string): string[] {
  return [...new Set([...code.replace(COMMENT, '').matchAll(SPECIFIER)].flatMap((match) => match[2] ?? []))];
}

/** The parts of `a, { b as c }`: those outside the braces, and those inside. */
export function bindingsOf(clause: string): { plain: string[]; named: string[] } {
  const [before = '', inside = ''] = clause.replace(/\/\/.*|\/\*[^]*?\*\//g, '').split(/[{}]/);
  const split = (list: string): string[] => list.split(',').flatMap((it) => it.trim().replace(/\s+/g, ' ') || []);
  return { plain: split(before), named: split(inside) };
}

const identify = (binding: string, from: string): string =>
  `${binding.replace(/^type /, '')} ${from.replace(/^node:/, '')}`;

/** Takes out of `earlier` each imported name that `later` imports again. No line changes its number. */
export function withoutRepeatedImports(earlier: string, later: string): string {
  const repeated = new Set(
    [...later.matchAll(IMPORT_STATEMENT)].flatMap(([, , clause = '', , from = '']) =>
      Object.values(bindingsOf(clause)).flatMap((bindings) => bindings.map((it) => identify(it, from))),
    ),
  );
  return earlier.replace(IMPORT_STATEMENT, (whole, type = '', clause: string, quote, from: string, attributes = '') => {
    const isKept = (binding: string): boolean => !repeated.has(identify(binding, from));
    const { plain, named } = bindingsOf(clause);
    if ([...plain, ...named].every(isKept)) return whole;
    const kept = [...plain.filter(isKept), ...(named.some(isKept) ? [`{ ${named.filter(isKept).join(', ')} }`] : [])];
    const statement =
      kept.length > 0 ? `import ${type}${kept.join(', ')} from ${quote}${from}${quote}${attributes};` : '';
    return statement + '\n'.repeat(whole.split('\n').length - statement.split('\n').length);
  });
}
