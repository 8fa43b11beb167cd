// Joins each call in the source, from MIR, to what it calls in each copy of its function, from LLVM IR.
import { findCallText } from './call-text.ts';
import type { IrCall, IrFunction } from './llvm-ir.ts';
import { type Coercion, dynTraitOf, type Site, type Span } from './mir.ts';
import { pathOf, readName } from './names.ts';
import { CALL_TRAIT, isGeneric, type Program } from './program.ts';
import type { Call, Target } from './record.ts';
import { entriesAt, type Table } from './vtables.ts';

interface Compiled {
  program: Program;
  sites: Site[];
  coercions: Coercion[];
  tables: Table[];
}

type Placed = { span: Span; target: Target };

/** Whether `call` can be what the compiler made of `site`. */
function fits(site: Site, call: IrCall, { program }: Compiled): boolean {
  const callee = program.ir.functions.get(call.callee ?? '');
  if (!callee) return site.trait !== undefined && call.slot !== undefined;
  const { method } = readName(callee.name);
  return method === site.method || (CALL_TRAIT.test(pathOf(site.trait ?? '')) && method.startsWith('{closure'));
}

/** Pairs calls with sites that start at one place, such as those of `a + b - c`. Both are in the order of evaluation. */
function pair(calls: IrCall[], sites: Site[], compiled: Compiled): [IrCall, Site | undefined][] {
  const wanted = calls.filter((call) => sites.some((site) => fits(site, call, compiled)));
  // A macro's body is there once for each use.
  const inTurn = (call: IrCall): Site | undefined => sites[wanted.indexOf(call) % sites.length];
  const isInTurn =
    wanted.length % sites.length === 0 && wanted.every((call) => fits(inTurn(call) as Site, call, compiled));
  return calls.map((call) => {
    const possible = sites.filter((site) => fits(site, call, compiled));
    return [call, possible.length <= 1 ? possible[0] : isInTurn ? inTurn(call) : undefined];
  });
}

/** The traits of the trait objects that the listing upcasts to `dyn trait`, and that trait itself. */
function upcastTo(trait: string, coercions: Coercion[]): Set<string> {
  const traits = new Set([trait]);
  for (const wanted of traits) {
    for (const { from, trait: to } of coercions) if (to === wanted) traits.add(dynTraitOf(from) ?? wanted);
  }
  return traits;
}

/** MIR and symbols spell types differently, so only the last name of each path is compared. */
const argumentsOf = (trait: string): string =>
  trait
    .slice(pathOf(trait).length)
    .replace(/(\w+::)+|'\w+|[\s,]/g, '')
    .replaceAll('<>', '');

function throughVtable(site: Site, slot: number, caller: IrFunction, compiled: Compiled): Target {
  const { program, tables, coercions } = compiled;
  const { trait = '', method } = site;
  // In `T: ?Sized`, and in a default body, only the copy's name has the trait object.
  const inCopy = [...new Set(caller.name.split(/(?=\bdyn )/).flatMap((it) => dynTraitOf(it) ?? []))];
  const object = /^\(?dyn /.test(site.type ?? '')
    ? dynTraitOf(site.type)
    : inCopy.length === 1
      ? inCopy[0]?.replace(`${program.crate}::`, '')
      : undefined;
  const sources = object ? [...upcastTo(object, coercions)] : undefined;
  const entries = tables.flatMap((table) => {
    const source = sources?.find((it) => program.isSameTrait(it, table.trait ?? ''));
    return source || !sources || !table.trait ? entriesAt(table, slot, source !== object || !object) : [];
  });
  const isCallTrait = CALL_TRAIT.test(pathOf(trait));
  const found = entries
    .filter((entry) => entry.method === method && (isCallTrait || program.isSameTrait(trait, entry.trait)))
    .filter((entry) => isGeneric(caller) || argumentsOf(entry.trait) === argumentsOf(trait));
  const bodies = [...new Set(found.map(({ body }) => program.indexOf(program.behindShim(body))))];
  return { slot, trait: object?.replace(/.*::/, ''), bodies };
}

/** `println!` takes the address of each argument's `fmt`, in a function of the standard library. */
function formatterOf(callee: IrFunction, { ir }: Program): IrFunction | undefined {
  if (!/^<core::fmt::rt::Argument>::new_/.test(callee.name)) return undefined;
  const inner = ir.referencesOf(callee.symbol).flatMap((symbol) => ir.functions.get(symbol) ?? []);
  return inner.find(({ name }) => readName(name).method === 'fmt');
}

function place(call: IrCall, site: Site | undefined, caller: IrFunction, compiled: Compiled): Placed | undefined {
  const { program } = compiled;
  const { tokens, text } = program.source;
  const written = site && findCallText(site, tokens, text);
  const offset = program.source.offsetOf(call.line, call.column);
  const span = written ?? tokens.find(({ start }) => start === offset);
  const isImplicit = written ? undefined : true;
  const callee = program.ir.functions.get(call.callee ?? '');
  if (!span) return undefined;
  if (!callee)
    return site && call.slot
      ? { span, target: { ...throughVtable(site, call.slot, caller, compiled), isImplicit } }
      : undefined;

  const target = formatterOf(callee, program) ?? program.behindShim(callee);
  const { kind, from, lines } = program.describe(target);
  const isTraitCall = site ? site.trait !== undefined : readName(target.name).trait !== undefined;
  const isMethodCall =
    kind === 'inherent' || (written && tokens.findLast(({ end }) => end <= written.start)?.text === '.');
  // Of the standard library's methods, only a trait's that the listing names are worth a mark.
  const isWorthy = from === 'std' || (!lines && !from) ? isTraitCall && written : isTraitCall || isMethodCall;
  return isWorthy ? { span, target: { bodies: [program.indexOf(target)], isImplicit } } : undefined;
}

function callsIn(caller: IrFunction, compiled: Compiled): Placed[] {
  const { program, sites } = compiled;
  const calls = caller.calls().filter(({ file }) => file === program.file);
  const byPlace = Map.groupBy(calls, ({ line, column }) => program.source.offsetOf(line, column));
  return [...byPlace].flatMap(([offset, here]) => {
    const starting = sites.filter(({ callee }) => callee.start === offset);
    const distinct = [
      ...new Map(starting.map((site) => [JSON.stringify([site.method, site.expression]), site])).values(),
    ];
    const ordered = distinct.sort((a, b) => a.expression.end - b.expression.end);
    return pair(here, ordered, compiled).flatMap(([call, site]) => place(call, site, caller, compiled) ?? []);
  });
}

export function findCalls(compiled: Compiled): Call[] {
  const { source, written, reachable } = compiled.program;
  const placed = written
    .filter(({ symbol }) => reachable.has(symbol))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((caller) =>
      callsIn(caller, compiled).map((it) => ({ ...it, within: isGeneric(caller) ? caller.name : undefined })),
    );
  return [...Map.groupBy(placed, ({ span }) => span.start)]
    .sort(([a], [b]) => a - b)
    .map(([start, all]) => {
      const targets = all.map(({ target, within }): Target => ({ within, ...target }));
      return {
        ...source.positionOf(start),
        text: source.text.slice(start, all[0]?.span.end).split('\n')[0] ?? '',
        targets: [...new Map(targets.map((it) => [JSON.stringify(it), it])).values()],
      };
    });
}
