// Turns a module or a script into a function that `eval` can make, so that the tests can be made in the answer's scope.
import type { SourceMapMappings } from '@jridgewell/sourcemap-codec';
import type { AnyNode, CallExpression, ImportDeclaration, Program } from 'acorn';
import { full } from 'acorn-walk';
import MagicString from 'magic-string';
import { OWN_CODE_MARKER, type PartName } from '../sources.ts';
import { COMPARISONS } from './explain.ts';

/** The name by which rewritten code reaches its `Helpers`. */
const HELPERS = '__proofbook';

export interface Rewritten {
  script: string;
  mappings: SourceMapMappings;
}

/** What stack traces call a part. */
export const scriptName = (part: PartName): string => `proofbook-${part}`;

/**
 * The script's value is a function of the helpers and of `parameters`. That gives an async function, which runs the
 * code and returns the `eval` that is in its scope, and a function that calls it there.
 */
export function rewrite(
  part: PartName,
  text: string,
  tree: Program,
  isModule: boolean,
  parameters: string[],
): Rewritten {
  const code = new MagicString(text);
  const imports: string[] = [];
  if (text.startsWith('#!')) code.update(0, 2, '//');
  const checksAssertions = part === 'tests' && /['"](node:)?assert(\/strict)?['"]|\.assert\.ok\(/.test(text);
  full(tree, (node) => {
    if (node.type === 'ImportDeclaration') imports.push(importStatement(node, text));
    if (node.type === 'CallExpression' && checksAssertions) explainAssertion(node, code);
    rewriteNode(node, code);
  });
  code.prepend(
    `(function (${[HELPERS, ...parameters].join(', ')}) { return async function () { ` +
      (isModule ? `'use strict'; await 0; ${imports.join(' ')}` : ''),
  );
  code.append(
    `\n;return [eval, (${HELPERS}Script) => eval(${HELPERS}Script)]; }; })\n//# sourceURL=${scriptName(part)}`,
  );
  return {
    script: code.toString(),
    mappings: code.generateDecodedMap({ hires: 'boundary' }).mappings as SourceMapMappings,
  };
}

function rewriteNode(node: AnyNode, code: MagicString): void {
  const { start, end } = node;
  if (node.type === 'ImportDeclaration' || node.type === 'ExportAllDeclaration') code.overwrite(start, end, ';');
  else if (node.type === 'ExportNamedDeclaration') code.overwrite(start, node.declaration?.start ?? end, ';');
  else if (node.type === 'ExportDefaultDeclaration') {
    const isNamed = node.declaration.type.endsWith('Declaration') && 'id' in node.declaration && node.declaration.id;
    code.update(start, node.declaration.start, isNamed ? ';' : `const ${HELPERS}Default = `).appendLeft(end, ';');
  } else if (node.type === 'ImportExpression') code.update(start, start + 'import'.length, `${HELPERS}.import`);
  else if (node.type === 'MetaProperty' && node.meta.name === 'import') code.update(start, end, `${HELPERS}.meta`);
  else if (node.type === 'Identifier' && node.name === OWN_CODE_MARKER)
    code.update(start, end, `await ${HELPERS}.startOwnCode()`);
}

function importStatement({ source, specifiers, attributes }: ImportDeclaration, text: string): string {
  const options = `{ with: { ${attributes.map(({ start, end }) => text.slice(start, end)).join(', ')} } }`;
  const named = specifiers.flatMap((it) => {
    if (it.type === 'ImportNamespaceSpecifier') return [];
    if (it.type === 'ImportDefaultSpecifier') return { name: 'default', local: it.local.name };
    return { name: it.imported.type === 'Identifier' ? it.imported.name : it.imported.value, local: it.local.name };
  });
  const load = `await ${HELPERS}.import(${source.raw}, ${options}, ${JSON.stringify(named.map(({ name }) => name))})`;
  const namespace = specifiers.find(({ type }) => type === 'ImportNamespaceSpecifier');
  const pattern = named.map(({ name, local }) => `${JSON.stringify(name)}: ${local}`).join(', ');
  return `const { ${pattern} } = ${load};${namespace ? ` const ${namespace.local.name} = ${load};` : ''}`;
}

/** `assert(a === b)` is given only `false`. This hands the helpers its source and both values. */
function explainAssertion({ callee, arguments: [first], start, end }: CallExpression, code: MagicString): void {
  const isAssertion = /^(assert|ok|(\w+\.)?assert\.ok)$/.test(code.original.slice(callee.start, callee.end));
  if (!isAssertion || !first || first.type === 'SpreadElement') return;
  const source = JSON.stringify(code.original.slice(start, end));
  if (first.type === 'BinaryExpression' && first.operator in COMPARISONS) {
    code.prependRight(first.start, `...${HELPERS}.compare(${source}, '${first.operator}', `);
    code.update(first.left.end, first.right.start, ', ');
  } else code.prependRight(first.start, `...${HELPERS}.truthy(${source}, `);
  code.prependRight(end - 1, ')');
}
