// Finds the bodies that a call through a trait object can reach.
import type { IrFunction } from './llvm-ir.ts';
import { type Site, type Coercion, dynTraitOf } from './mir.ts';
import { plainType, pathOf, objectOf, type QualifiedName } from './names.ts';
import { type Program, isGeneric, CALL_TRAIT } from './program.ts';
import type { Target } from './record.ts';
import { type Table, entriesAt } from './vtables.ts';

export interface Compiled {
  program: Program;
  sites: Site[];
  coercions: Coercion[];
  tables: Table[];
}

/** The traits of the trait objects that the listing upcasts to `dyn trait`, and that trait itself. */
function upcastTo(trait: string, coercions: Coercion[]): Set<string> {
  const traits = new Set([trait]);
  for (const wanted of traits) {
    for (const { from, trait: to } of coercions) if (to === wanted) traits.add(dynTraitOf(from) ?? wanted);
  }
  return traits;
}

const argumentsOf = (trait: string): string => plainType(trait.slice(pathOf(trait).length)).replace(/[\s,]/g, '');

/** The tables whose trait object can be the one that a call is made on. `type` has that trait object, if it is known. */
function tablesFor(
  type: string | undefined,
  isExact: boolean,
  compiled: Compiled,
): { table: Table; isUpcast: boolean }[] {
  const { program, tables, coercions } = compiled;
  const trait = dynTraitOf(type);
  if (!type || !trait) return tables.map((table) => ({ table, isUpcast: true }));
  const [sources, object] = [[...upcastTo(trait, coercions)], objectOf(type) ?? ''];
  return tables.flatMap((table) => {
    const source = sources.find((it) => program.isSameTrait(it, table.trait ?? ''));
    const hasOtherTypes = isExact && source === trait && table.objects.length > 0 && !table.objects.includes(object);
    return (source || !table.trait) && !hasOtherTypes ? { table, isUpcast: source !== trait } : [];
  });
}

export function throughVtable(
  { type = '', trait = '', method }: QualifiedName,
  slot: number,
  caller: IrFunction,
  compiled: Compiled,
): Target {
  const { program } = compiled;
  // In `T: ?Sized`, and in a default body, only the copy's name has the trait object.
  const inCopy = new Set(caller.name.split(/(?=\bdyn )/).flatMap((it) => objectOf(it) ?? []));
  const object = /^\(?dyn /.test(type) ? type : inCopy.size === 1 ? program.asInMir(caller.name) : undefined;
  // MIR has a generic function's parameters where its copies have types.
  const isExact =
    !isGeneric(caller) || object !== type || compiled.coercions.some((it) => it.object === objectOf(type));
  const bodies = tablesFor(object, isExact, compiled)
    .filter(({ table }) => program.used.has(table.symbol) || !program.used.has(caller.symbol))
    .flatMap(({ table, isUpcast }) => entriesAt(table, slot, isUpcast))
    .filter((entry) => entry.method === method)
    .filter((entry) => CALL_TRAIT.test(pathOf(trait)) || program.isSameTrait(trait, entry.trait))
    .filter((entry) => isGeneric(caller) || argumentsOf(entry.trait) === argumentsOf(trait))
    .map(({ body }) => program.indexOf(program.behindShim(body)));
  const name = object && objectOf(object);
  const isOwnTrait = program.source.tokens.some(
    ({ text }, index, all) => text === 'trait' && all[index + 1]?.text === pathOf(name ?? ''),
  );
  return { slot, trait: name, bodies: [...new Set(bodies)], mayHaveMore: isOwnTrait ? undefined : true };
}
