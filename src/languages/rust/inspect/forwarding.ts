// Follows the standard library's methods that do little but call another, such as `into`, or `fmt` on a reference.
import type { IrFunction } from './llvm-ir.ts';
import { type QualifiedName, readName } from './names.ts';
import type { Program } from './program.ts';

const FORWARDS = new Map(
  Object.entries({
    ...{ into: 'from', try_into: 'try_from', from_residual: 'from', ne: 'eq' },
    ...{ lt: 'partial_cmp', le: 'partial_cmp', gt: 'partial_cmp', ge: 'partial_cmp' },
    ...{ to_string: 'spec_to_string', spec_to_string: 'fmt', new_display: 'fmt', new_debug: 'fmt' },
  }),
);
const POINTER = /^(?:&(?:mut )?(.*)|alloc::(?:boxed::Box|rc::Rc|sync::Arc)<(.*)>)$/;
const MAX_STEPS = 6;

/** A body outside the standard library, or a call through a vtable. */
type Forwarded = IrFunction | { slot: number; method: QualifiedName };

export function forwardedFrom(start: IrFunction, program: Program, steps = MAX_STEPS): Forwarded | undefined {
  const { type = '', trait, method } = readName(start.name);
  const [, borrowed, pointee = borrowed] = POINTER.exec(type) ?? [];
  const [call, ...others] = start.calls().filter(({ slot }) => slot !== undefined);
  if (trait && pointee?.startsWith('dyn ') && call?.slot && others.length === 0)
    return { slot: call.slot, method: { type: program.asInMir(pointee), trait: program.asInMir(trait), method } };

  const wanted = [FORWARDS.get(method), method === 'to_string' && 'fmt', trait && pointee && method];
  // `println!` only takes the address of `fmt`, so references count as well as calls.
  const [next, ...more] = program.ir
    .referencesOf(start.symbol)
    .flatMap((symbol) => program.ir.functions.get(symbol) ?? [])
    .filter((it) => it !== start && (wanted.includes(readName(it.name).method) || (pointee && it.name === pointee)));
  if (!next || more.length > 0 || steps === 0) return undefined;
  const target = program.behindShim(next);
  const { from, lines } = program.describe(target);
  return from !== 'std' && (from || lines) ? target : forwardedFrom(target, program, steps - 1);
}
