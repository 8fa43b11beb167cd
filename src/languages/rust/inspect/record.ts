// What the lock keeps of a listing's views. Lines are those of the whole program, counted from 1.
import { z } from 'astro/zod';

const number = z.number().int().nonnegative();

const body = z.object({
  /** Such as `<Cup as Pour>::pour`. */
  name: z.string(),
  kind: z.enum(['impl', 'default', 'blanket', 'inherent', 'derived', 'closure', 'async', 'function', 'builtin']),
  /** Its first and last line, if it is in the listing. */
  lines: z.tuple([number, number]).optional(),
  /** Otherwise `std`, another crate or another file. */
  from: z.string().optional(),
});

const target = z.object({
  /** The copy of a generic function that makes the call. */
  within: z.string().optional(),
  /** Indexes into `bodies`. Without a `slot` there is exactly one. */
  bodies: z.array(number),
  slot: number.optional(),
  /** The trait of the trait object. */
  trait: z.string().optional(),
  /** The source does not spell out this call. */
  isImplicit: z.boolean().optional(),
  /** The target before this one calls it. */
  isPassedOn: z.boolean().optional(),
  /** The trait is another crate's, which may have made vtables of its own. */
  mayHaveMore: z.boolean().optional(),
});

/** `column` counts UTF-16 units from 0, and `text` is what stands there. */
const call = z.object({ line: number, column: number, text: z.string(), targets: z.array(target) });

/** A method, a pointer to a supertrait's vtable, or neither for a slot that is left empty. */
const slot = z.object({ method: z.string().optional(), body: number.optional(), supertrait: z.string().optional() });

const vtable = z.object({
  type: z.string(),
  trait: z.string().optional(),
  hasDrop: z.boolean(),
  size: number,
  alignment: number,
  /** From slot 3 on. */
  slots: z.array(slot),
});

export const viewsSchema = z.object({
  target: z.string(),
  bodies: z.array(body).default([]),
  dispatch: z.array(call).optional(),
  vtables: z.array(vtable).optional(),
  copies: z.array(z.object({ line: number, function: z.string(), names: z.array(z.string()) })).optional(),
  expansion: z.array(z.object({ line: number, text: z.string(), code: z.string() })).optional(),
  /** `asked` is the name on the fence. */
  assembly: z.array(z.object({ asked: z.string(), label: z.string(), code: z.string() })).optional(),
});

export type Views = z.output<typeof viewsSchema>;
export type Body = z.output<typeof body>;
export type Target = z.output<typeof target>;
export type Call = z.output<typeof call>;
export type Vtable = z.output<typeof vtable>;

/** The slots before the first method: drop, size and alignment. */
export const HEADER_SLOTS = 3;

/** The compiler's output has a form that we do not know. */
export class UnreadableOutput extends Error {}
