// Finds the vtables among a program's constants.
import type { IrConstant, IrFunction, Word } from './llvm-ir.ts';
import type { Coercion } from './mir.ts';
import { pathOf, readName, STD_CRATES, withoutDebugNoise, plainType, withCallSugar } from './names.ts';
import { CALL_TRAIT, isClosure, type Program } from './program.ts';
import { HEADER_SLOTS, UnreadableOutput, type Vtable } from './record.ts';

export interface Entry {
  method: string;
  /** The trait that declares the method, with its arguments. */
  trait: string;
  body: IrFunction;
}

export interface Table {
  symbol: string;
  type: string;
  /** Unknown for some of the vtables that are made while a constant is evaluated. */
  trait?: string;
  /** The trait objects that the listing is seen to make with it. Their associated types are in no name. */
  objects: string[];
  header: [drop: Word, size: number, alignment: number];
  /** From slot 3 on. A table in a slot is a supertrait's. */
  slots: (Entry | Table | undefined)[];
}

const FUTURE = 'core::future::future::Future';
const CALL_METHODS = ['call_once', 'call_mut', 'call'];
const isStd = (path: string): boolean => STD_CRATES.includes(path.split('::')[0] ?? '');

function readTable(constant: IrConstant, program: Program): Table | undefined {
  const { functions, constants } = program.ir;
  const [drop = NaN, size, alignment, ...rest] = constant.words();
  const dropsValue = drop === 0 || /^core::ptr::drop_(in_place|glue)\b/.test(functions.get(String(drop))?.name ?? '');
  if (
    !dropsValue ||
    typeof size !== 'number' ||
    typeof alignment !== 'number' ||
    !Number.isInteger(Math.log2(alignment))
  )
    return undefined;

  const first = readName(functions.get(String(rest[0]))?.name ?? '');
  const named = /^(<.*>)::\{vtable\}$/.exec(withoutDebugNoise(constant.debugName ?? ''))?.[1];
  const slots = rest.map((word, index): Table['slots'][number] => {
    const [body, inner] = [functions.get(String(word)), constants.get(String(word))];
    if (!body) return inner && readTable(inner, program);
    const { trait, method } = readName(body.name);
    // The code of an async body is its `poll`.
    if (isClosure(body) && named?.endsWith(` as ${FUTURE}>`)) return { method: 'poll', trait: FUTURE, body };
    // A closure stands in its slots under its own name, and `call_once` is behind a shim.
    if (
      CALL_TRAIT.test(pathOf(first.trait ?? '')) &&
      index < CALL_METHODS.length &&
      (isClosure(body) || CALL_TRAIT.test(pathOf(trait ?? '')))
    ) {
      return { method: CALL_METHODS[index] ?? method, trait: first.trait ?? '', body };
    }
    return {
      method: method.startsWith('{shim') ? readName(body.name.replace(/::\{shim.*/, '')).method : method,
      trait: trait ?? '',
      body,
    };
  });
  const { type: debugType, trait } = readName(named ?? '');
  // Debug information writes a function's own type as a pointer's.
  const type = (first.trait && first.type) || debugType;
  const isWhole = rest.every((word, index) => word === 0 || (slots[index]?.trait !== '' && slots[index]));
  return type && (named || isWhole)
    ? { symbol: constant.symbol, type, trait, objects: [], header: [drop, size, alignment], slots }
    : undefined;
}

const lastTraitOf = ({ slots }: Table): string | undefined => slots.findLast((slot) => slot && 'body' in slot)?.trait;

/** A vtable without debug information has the trait of its last method, unless its own trait has no methods. */
function withTrait(table: Table, all: Table[], coercions: Coercion[], program: Program): Table {
  const last = lastTraitOf(table);
  const typeName = pathOf(table.type).replace(/.*::/, '');
  const isAccountedFor = (trait: string): boolean =>
    all.some((it) => it.type === table.type && program.isSameTrait(trait, it.trait ?? ''));
  const traits = coercions
    .filter(({ from, trait }) => from.includes(typeName) && !isAccountedFor(trait))
    .map(({ trait }) => trait);
  const isSure = last && traits.length > 0 && traits.every((trait) => program.isSameTrait(trait, last));
  const trait = table.trait ?? (isSure ? last : undefined);
  const isOwn = (it: Coercion): boolean =>
    it.type === plainType(table.type) && (trait === '_' || program.isSameTrait(it.trait, trait ?? ''));
  const objects = [...new Set(coercions.filter(isOwn).map(({ object }) => object))];
  // A trait object of auto traits alone has no trait in its vtable's name.
  return { ...table, objects, trait: trait === '_' ? objects[0] : trait };
}

/** The vtables that the listing makes, without those that the standard library makes for its own use. */
export function findTables(program: Program, coercions: Coercion[]): Table[] {
  const { ir, written, reachable } = program;
  const direct = new Set([...written, ...ir.constants.values()].flatMap(({ symbol }) => ir.referencesOf(symbol)));
  const read = [...ir.constants.values()].flatMap((constant) => {
    const table = reachable.has(constant.symbol) ? readTable(constant, program) : undefined;
    if (!table?.trait && reachable.has(constant.symbol) && constant.symbol.startsWith('vtable.')) {
      throw new UnreadableOutput('A vtable in the LLVM IR has an unknown form.');
    }
    return table ?? [];
  });
  const tables = read.map((table) => withTrait(table, read, coercions, program));
  const inner = new Set(
    tables.flatMap(({ slots }) => slots.flatMap((slot) => (slot && 'slots' in slot ? slot.symbol : []))),
  );
  const own = tables.filter(({ symbol, type, trait = '' }) => {
    if (inner.has(symbol) && !symbol.startsWith('vtable.')) return false;
    if (direct.has(symbol) || !isStd(trait)) return true;
    // `?` makes its `dyn Error` inside the library. `unwrap` and the start of `main` make theirs there too.
    const name = pathOf(trait).replace(/.*::/, '');
    return (
      name !== 'Debug' &&
      !/^std::(rt|thread|sync|panic)/.test(type) &&
      new RegExp(String.raw`\bdyn\s+(\w+::)*${name}\b`).test(program.source.text)
    );
  });
  // A constant has its own copy of a vtable. The copies that have a name come first, and so are the ones that are kept.
  const contentOf = ({ slots, header }: Table): string =>
    JSON.stringify([header, slots.map((slot) => slot && ('body' in slot ? slot.body.symbol : contentOf(slot)))]);
  const named = own.filter(({ symbol }) => symbol.startsWith('vtable.'));
  return [
    ...named,
    ...own.filter(
      (table, index) =>
        !named.includes(table) &&
        ![...named, ...own.slice(0, index)].some((other) => contentOf(other) === contentOf(table)),
    ),
  ];
}

/** The entries that `table`, or a supertrait's table that it points to, has in a slot. */
export function entriesAt(table: Table, slot: number, withSupertraits: boolean): Entry[] {
  const own = table.slots[slot - HEADER_SLOTS];
  const inner = withSupertraits
    ? table.slots.flatMap((it) => (it && 'slots' in it ? entriesAt(it, slot, true) : []))
    : [];
  return [...(own && 'body' in own ? [own] : []), ...inner];
}

function titleOf({ trait, objects }: Table): string | undefined {
  const withAssociatedTypes = objects.filter((it) => /=|->/.test(it));
  return withAssociatedTypes.length === 1
    ? withAssociatedTypes[0]
    : trait && withCallSugar(`dyn ${trait}`).slice('dyn '.length);
}

export function describeTable(table: Table, program: Program): Vtable {
  const [drop, size, alignment] = table.header;
  return {
    ...{ type: table.type, trait: titleOf(table), hasDrop: drop !== 0, size, alignment },
    slots: table.slots.map((slot) => {
      if (!slot) return {};
      return 'body' in slot
        ? { method: slot.method, body: program.indexOf(program.behindShim(slot.body)) }
        : { supertrait: lastTraitOf(slot) ?? '' };
    }),
  };
}
