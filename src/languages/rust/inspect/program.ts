// A compiled listing: which functions are its own, which are used, and what kind of body each has.
import type { Source } from './definitions.ts';
import type { Ir, IrFunction } from './llvm-ir.ts';
import { pathOf, readName, splitArguments, STD_CRATES, withoutDebugNoise } from './names.ts';
import type { Body } from './record.ts';

export const CALL_TRAIT = /(^|::)Fn(Mut|Once)?$/;

/** In a v0 symbol, `M` starts a method of an inherent impl, `X` of a trait's impl, and `Y` of the trait itself. */
const OWNER = /^_+R(?:NS|I)*Nv([MXY])/;
const DEFINING_CRATE = /^_+RI?(?:N[a-zA-Z]|I|[MX](?:s[\da-zA-Z]*_)?)*C(?:s[\da-zA-Z]*_)?(\d+)_?(.*)/;

const crateOfPath = (path: string | undefined): string | undefined => /(\w+)::/.exec(path ?? '')?.[1];

export const isClosure = ({ name }: IrFunction): boolean => readName(name).method.startsWith('{closure');
export const isGeneric = ({ debug, symbol }: IrFunction): boolean =>
  Boolean(debug?.name.includes('<')) || /^_+R(N.)*I/.test(symbol);

export class Program {
  readonly ir: Ir;
  readonly source: Source;
  readonly file: string;
  readonly crate: string;
  /** The files beside the listing, which it may have as modules. */
  readonly #inputs: string[];
  /** The functions that are written in the listing, with every copy of a generic one. */
  readonly written: IrFunction[];
  /** What can be reached from any function that is not generic. Keeping dead code also makes copies that nothing uses. */
  readonly reachable: Set<string>;
  /** What can be reached from `main`, and so what a plain build has. */
  readonly used: Set<string>;
  readonly bodies: Body[] = [];
  readonly #indexes = new Map<string, number>();

  constructor(ir: Ir, source: Source, { file, crate, inputs }: { file: string; crate: string; inputs: string[] }) {
    this.#inputs = inputs;
    [this.ir, this.source, this.file, this.crate] = [ir, source, file, crate];
    const own = [...ir.functions.values()].filter(({ debug }) => debug?.file === file);
    this.written = own.filter((it) => this.describe(it).kind !== 'derived');
    const statics = [...ir.constants.values()].filter(({ symbol }) => /^_+R/.test(symbol));
    this.reachable = this.#reach([...own.filter((it) => !isGeneric(it)), ...statics].map(({ symbol }) => symbol));
    this.used = ir.functions.has('main') ? this.#reach(['main']) : this.reachable;
  }

  /** The index in `bodies`, to which it is added on first use. */
  indexOf(target: IrFunction): number {
    const index = this.#indexes.get(target.symbol) ?? this.bodies.push(this.describe(target)) - 1;
    this.#indexes.set(target.symbol, index);
    return index;
  }

  /** MIR leaves the listing's own crate out of a path. */
  asInMir(name: string): string {
    return name.replace(new RegExp(`(?<![\\w:])${this.crate}::`, 'g'), '');
  }

  /** Whether `written`, a trait's path in MIR, is the trait that a symbol calls `name`. */
  isSameTrait(written: string, name: string): boolean {
    const [first, second] = [pathOf(written), pathOf(name)];
    if (second.startsWith(`${this.crate}::`)) return second === `${this.crate}::${first}`;
    // MIR names another crate's trait by a public path, and a symbol by the module that defines it.
    const outline = (path: string): string => path.replace(/::.*::/, '::').replace(/^(core|alloc)::/, 'std::');
    return outline(first) === outline(second);
  }

  /** To call a closure or a function through an `Fn` trait, the compiler adds a function that only passes the call on. */
  behindShim(target: IrFunction): IrFunction {
    const { type = '', trait = '' } = readName(target.name);
    if (!CALL_TRAIT.test(pathOf(trait)) || OWNER.exec(target.symbol)?.[1] !== 'Y') return target;
    const called = this.ir.referencesOf(target.symbol).flatMap((symbol) => this.ir.functions.get(symbol) ?? []);
    const next = called.find(
      ({ name }) =>
        name === type || (readName(name).type === type && CALL_TRAIT.test(pathOf(readName(name).trait ?? ''))),
    );
    return next ? this.behindShim(next) : target;
  }

  describe(target: IrFunction): Body {
    const { name, debug } = target;
    const kind = kindOf(target);
    if (kind === 'builtin') return { name, kind };
    // The listing has used a macro whose text is in another crate.
    const from = this.#originOf(target);
    if (debug && debug.file !== this.file && from === this.crate && !this.#inputs.includes(debug.file))
      return { name, kind: 'derived' };
    if (debug?.file !== this.file)
      return {
        name,
        kind: kind === 'impl' && isBlanket(target) ? 'blanket' : kind,
        from: from === this.crate ? debug?.file : from,
      };
    if (kind === 'closure' || kind === 'async') return { name, kind, lines: this.source.closureLines(debug.line) };
    const definition = this.source.findFunction(readName(name).method, debug.line);
    if (!definition) return { name, kind: 'derived', lines: [debug.line, debug.line] };
    return { name, kind: kind === 'impl' && definition.isBlanket ? 'blanket' : kind, lines: definition.lines };
  }

  #originOf({ symbol, name }: IrFunction): string {
    const { type, trait } = readName(name);
    const [, length, rest] = DEFINING_CRATE.exec(symbol) ?? [];
    const named = (OWNER.exec(symbol)?.[1] === 'Y' ? [trait] : [type, trait, name]).flatMap(
      (it) => crateOfPath(it) ?? [],
    );
    const crate = rest?.slice(0, Number(length)) ?? named.find((it) => !STD_CRATES.includes(it)) ?? 'std';
    return STD_CRATES.includes(crate) ? 'std' : crate;
  }

  #reach(roots: string[]): Set<string> {
    const found = new Set(roots);
    for (const symbol of found) for (const next of this.ir.referencesOf(symbol)) found.add(next);
    return found;
  }
}

function kindOf(target: IrFunction): Body['kind'] {
  const { type, trait, method } = readName(target.name);
  if (isClosure(target)) return target.debug?.name.startsWith('{async') ? 'async' : 'closure';
  const owner = OWNER.exec(target.symbol)?.[1];
  // These have no default body. For closures, tuples and pointers to functions, the compiler writes one.
  const isBuiltIn = CALL_TRAIT.test(pathOf(trait ?? '')) || (trait === 'core::clone::Clone' && method === 'clone');
  if (owner === 'Y') return isBuiltIn ? 'builtin' : 'default';
  const isMethod = owner !== undefined || (type !== undefined && !/^_+R/.test(target.symbol));
  return isMethod ? (trait ? 'impl' : 'inherent') : 'function';
}

/** Without its source, an impl shows that it is a blanket one by having its own type among its generic arguments. */
function isBlanket({ name, debug }: IrFunction): boolean {
  const argumentsOf = (list: string | undefined): string[] => (list ? splitArguments(list) : []);
  const all = argumentsOf(/<(.*)>$/.exec(withoutDebugNoise(debug?.name ?? ''))?.[1]);
  const { type = '', method } = readName(name);
  const own = argumentsOf(name.split(`>::${method}::<`)[1]?.slice(0, -1));
  return all.slice(0, all.length - own.length).some((it) => [it, `&${it}`, `&mut ${it}`].includes(type));
}
