// Reads a listing in either language, without running it.
import { createRequire } from 'node:module';
import type { AnyNode } from 'acorn';

export interface Found {
  node: AnyNode;
  /** The nodes around it, innermost first. */
  around: AnyNode[];
}

const require = createRequire(import.meta.url);

function* walk(value: unknown, around: AnyNode[]): Generator<Found> {
  if (typeof value !== 'object' || value === null) return;
  const node = 'type' in value ? (value as AnyNode) : undefined;
  if (node) yield { node, around };
  const inner = node ? [node, ...around] : around;
  for (const child of Object.values(value)) yield* walk(child, inner);
}

/** Code with a mistake in syntax has none. Proving it reports the mistake. */
export function nodesOf(code: string, isTyped: boolean): Found[] {
  // Loaded late, since most books never need it.
  const { parseAst } = require('rolldown/parseAst') as typeof import('rolldown/parseAst');
  try {
    return [...walk(parseAst(code, { lang: isTyped ? 'ts' : 'js', sourceType: 'module' }), [])];
  } catch {
    return [];
  }
}

export const isFunction = ({ type }: AnyNode): boolean => /^(Arrow)?Function(Declaration|Expression)$/.test(type);

/** The name, if this is a variable and not a property. */
export function variableOf({ node, around: [parent] }: Found): string | undefined {
  if (node.type !== 'Identifier' || !parent) return undefined;
  const isProperty = ('property' in parent && parent.property === node) || ('key' in parent && parent.key === node);
  return isProperty && !('computed' in parent && parent.computed) ? undefined : node.name;
}

/** The node that declares this variable, if it is declared here and not only used. */
export function declarationOf({ node, around }: Found): AnyNode | undefined {
  let child = node;
  for (const parent of around) {
    if (parent.type === 'AssignmentPattern' && parent.right === child) return undefined;
    if (!/Pattern$|^(Property|RestElement|TSParameterProperty)$/.test(parent.type)) {
      const places = ['id', 'local', 'param', 'params'].flatMap((key): unknown => Reflect.get(parent, key));
      return places.includes(child) ? parent : undefined;
    }
    child = parent;
  }
  return undefined;
}

/** Node cannot run these, so TypeScript must turn them into other code. */
export function hasDecorators(code: string): boolean {
  if (!/@|\baccessor\b/.test(code)) return false;
  return nodesOf(code, true).some(({ node }) => /^(Decorator|AccessorProperty)$/.test(node.type));
}
