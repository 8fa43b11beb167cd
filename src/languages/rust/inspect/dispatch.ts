// Joins each call in the source, from MIR, to what it calls in each copy of its function, from LLVM IR.
import { findCallText } from './call-text.ts';
import { forwardedFrom } from './forwarding.ts';
import type { IrCall, IrFunction } from './llvm-ir.ts';
import type { Site, Span } from './mir.ts';
import { pathOf, readName } from './names.ts';
import { CALL_TRAIT, isGeneric } from './program.ts';
import type { Call, Target } from './record.ts';
import { type Compiled, throughVtable } from './through-vtable.ts';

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

/** What a call runs, and what the standard library passes it on to. */
function targetsOf(
  call: IrCall,
  site: Site | undefined,
  isWritten: boolean,
  caller: IrFunction,
  compiled: Compiled,
): Target[] {
  const { program } = compiled;
  const isImplicit = isWritten ? undefined : true;
  const callee = program.ir.functions.get(call.callee ?? '');
  if (!callee) return site && call.slot ? [{ ...throughVtable(site, call.slot, caller, compiled), isImplicit }] : [];

  const target = program.behindShim(callee);
  const { kind, from, lines } = program.describe(target);
  const isTraitCall = (site ?? readName(target.name)).trait !== undefined;
  const own = (it: IrFunction): Target => ({ bodies: [program.indexOf(it)] });
  if (from !== 'std' && (lines || from || kind === 'derived'))
    return isTraitCall || kind === 'inherent' ? [{ ...own(target), isImplicit }] : [];

  // Of the standard library's methods, only a trait's that the listing names are worth a mark.
  const first = isTraitCall && isWritten ? [own(target)] : [];
  const next = forwardedFrom(target, program);
  if (!next) return first;
  const passedOn = 'slot' in next ? throughVtable(next.method, next.slot, caller, compiled) : own(next);
  return [...first, { ...passedOn, ...(first.length > 0 ? { isPassedOn: true } : { isImplicit: true }) }];
}

function place(call: IrCall, site: Site | undefined, caller: IrFunction, compiled: Compiled): Placed[] {
  const { source } = compiled.program;
  const written = site && findCallText(site, source.tokens, source.text);
  const offset = source.offsetOf(call.line, call.column);
  const questionMark =
    site?.method === 'from_residual' ? source.tokens.find(({ end }) => end === site.expression.end) : undefined;
  const span = written ?? questionMark ?? source.tokens.find(({ start }) => start === offset);
  return span ? targetsOf(call, site, written !== undefined, caller, compiled).map((target) => ({ span, target })) : [];
}

function callsIn(caller: IrFunction, compiled: Compiled): Placed[] {
  const { program, sites } = compiled;
  const calls = caller.calls().filter(({ file }) => file === program.file);
  const byPlace = Map.groupBy(calls, ({ line, column }) => program.source.offsetOf(line, column));
  return [...byPlace].flatMap(([offset, here]) => {
    // MIR puts the conversion that `?` makes at the `?`, and LLVM IR at the start of its expression.
    const starting = sites.filter(
      ({ method, callee, expression }) => (method === 'from_residual' ? expression : callee).start === offset,
    );
    const distinct = [
      ...new Map(starting.map((site) => [JSON.stringify([site.method, site.expression]), site])).values(),
    ];
    const ordered = distinct.sort((a, b) => a.expression.end - b.expression.end);
    return pair(here, ordered, compiled).flatMap(([call, site]) => place(call, site, caller, compiled));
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
