// Reads and shortens the names that rustc gives to functions and types.

export const IDENTIFIER = String.raw`(?:r#)?[\p{XID_Start}_]\p{XID_Continue}*`;
export const STD_CRATES = ['std', 'core', 'alloc'];

/** The first index, from `start`, at which `isWanted` holds outside all brackets. */
export function findOutsideBrackets(text: string, isWanted: (index: number) => boolean, start = 0): number {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    if (text.startsWith('->', index)) index++;
    else if (depth === 0 && isWanted(index)) return index;
    else if ('<([{'.includes(text.charAt(index))) depth++;
    else if ('>)]}'.includes(text.charAt(index))) depth--;
  }
  return -1;
}

/** The parts of `A, B<C, D>`. */
export function splitArguments(text: string): string[] {
  const comma = findOutsideBrackets(text, (index) => text[index] === ',');
  return comma < 0 ? [text.trim()] : [text.slice(0, comma).trim(), ...splitArguments(text.slice(comma + 1))];
}

export interface QualifiedName {
  type?: string;
  trait?: string;
  /** The last name of the path, without its generic arguments. */
  method: string;
}

function lastName(path: string): string {
  const next = findOutsideBrackets(path, (index) => path.startsWith('::', index) && path[index + 2] !== '<');
  return next < 0 ? path.replace(/::<.*/, '').replace(/^r#/, '') : lastName(path.slice(next + 2));
}

/** Reads `<Type as Trait>::method`, `<Type>::method` or a plain path. */
export function readName(name: string): QualifiedName {
  const method = lastName(name);
  if (!name.startsWith('<')) return { method };
  const end = findOutsideBrackets(name, (index) => name[index] === '>', 1);
  const inside = name.slice(1, end);
  // A closure or a function inside a method is not that method.
  const member = name.slice(end + 3).replace(/^r#|::.*/g, '');
  if (member !== '' && member !== lastName(name.replace(/::\{shim[^}]*\}$/, ''))) return { method };
  const as = findOutsideBrackets(inside, (index) => inside.startsWith(' as ', index));
  return as < 0 ? { type: inside, method } : { type: inside.slice(0, as), trait: inside.slice(as + 4), method };
}

/** The older mangling, which other crates may have, writes `Type::method` or `module::<impl Trait for Type>::method`. */
export function inModernForm(name: string, symbol: string): string {
  if (/^_+R/.test(symbol)) return name;
  const [, trait, type, rest] = /^[\w:]*::<impl (?:(.+?) for )?(.+)>(::\w+)$/.exec(name) ?? [];
  return type
    ? `<${type}${trait ? ` as ${trait}` : ''}>${rest}`
    : name.replace(/^([\w:]+::[A-Z]\w*)(?=::\w+$)/, '<$1>');
}

/** Debug information has default arguments, and its own names for closures. This gives the form that symbols have. */
export function withoutDebugNoise(name: string): string {
  return name
    .replace(/, (alloc::alloc::Global|std::(hash::random|collections::hash::map)::RandomState)(?=[,>])/g, '')
    .replace(/\{(closure|async_block|async_fn)_env#/g, '{$1#')
    .replace(/\{impl#\d+\}::/g, '');
}

/** A path without its generic arguments. */
export const pathOf = (name: string): string => name.replace(/(::)?[<(].*/, '');

const PATH = new RegExp(String.raw`(?<!::|\p{XID_Continue})${IDENTIFIER}(?:::${IDENTIFIER})+`, 'gu');

/** Cuts each path to its last name, or to as many as tell it from the other paths in `names`. */
export function shortener(names: string[]): (name: string) => string {
  const paths = [...new Set(names.flatMap((name) => name.match(PATH) ?? []))];
  function shorten(path: string): string {
    const parts = path.split('::');
    for (let count = 1; count < parts.length; count++) {
      const end = parts.slice(-count).join('::');
      if (!paths.some((other) => other !== path && other.endsWith(`::${end}`))) return end;
    }
    // The crate's name tells nothing where the other path has it too.
    return parts[0] === 'main' ? ['crate', ...parts.slice(1)].join('::') : path;
  }
  return (name) => name.replace(PATH, shorten).replace(/^<([\p{XID_Continue}:]+)>::/u, '$1::');
}

/** A symbol's `dyn Fn<(u8,), Output = u8>` is written `dyn Fn(u8) -> u8`. */
export function withCallSugar(name: string): string {
  const match = /\bdyn (?:for<[^>]*> )?(?:\w+::)*Fn(?:Mut|Once)?(?=<\()/.exec(name);
  if (!match) return name;
  const open = match.index + match[0].length;
  const close = findOutsideBrackets(name, (index) => name[index] === '>', open + 1);
  const [parameters = '', output = '()'] = splitArguments(name.slice(open + 1, close)).map((it) =>
    it.replace(/^Output = /, ''),
  );
  const sugar = parameters.replace(/,\)$/, ')') + (output === '()' ? '' : ` -> ${output}`);
  return name.slice(0, open) + withCallSugar(sugar + name.slice(close + 1));
}

/** MIR and symbols spell a type differently. Without paths and lifetimes, they agree. */
export function plainType(type: string): string {
  return withCallSugar(type)
    .replaceAll('::{closure', '{closure')
    .replace(/for<[^>]*> |(\p{XID_Continue}+::)+|'\w+,? ?/gu, '')
    .replace(/^fn\(.*\{(.*)\}$/, '$1')
    .replaceAll('<>', '');
}

/** The trait of the first `dyn` in `type`, with its arguments and associated types, as `plainType` writes it. */
export function objectOf(type: string): string | undefined {
  const [, rest] = plainType(type).split(/\bdyn (.*)/);
  const end = findOutsideBrackets(rest ?? '', (index) => /^( \+|[>),])/.test(rest?.slice(index) ?? ''));
  return end < 0 ? rest : rest?.slice(0, end);
}
