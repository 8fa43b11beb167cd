// Two listings run as one file. These checks refuse a later one that would silently change what the earlier one does.
import type { Report } from '../../book/listings/fence.ts';
import { isStrict } from './shared/joining.ts';
import { declarationOf, type Found, isFunction, nodesOf, variableOf } from './syntax-tree.ts';

export interface Part {
  code: string;
  /** It is a module, whatever its syntax. */
  isModule?: boolean;
}

const COMMON_JS = ['require', 'module', 'exports', '__dirname', '__filename'];
const LOCKING = /^(freeze|seal|preventExtensions|definePropert(y|ies))$/;

function isModuleSyntax({ node, around }: Found): boolean {
  if (/^(Import|Export\w+)Declaration$/.test(node.type)) return Reflect.get(node, 'importKind') !== 'type';
  if (node.type === 'MetaProperty') return node.meta.name === 'import';
  const waits = node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await);
  return waits && !around.some(isFunction);
}

/** The names that it uses and declares nowhere. */
function globalsOf(nodes: Found[]): Set<string | undefined> {
  const declared = new Set(nodes.filter(declarationOf).map(variableOf));
  return new Set(nodes.map(variableOf).filter((name) => name && !declared.has(name)));
}

/** The top-level names that exist before the first line runs. */
function hoistedNames(nodes: Found[]): string[] {
  return nodes.flatMap((found) => {
    const [name, declaration] = [variableOf(found), declarationOf(found)];
    if (!name || !declaration) return [];
    const [parent, ...outer] = found.around.slice(found.around.indexOf(declaration) + 1);
    if (declaration.type === 'FunctionDeclaration')
      return declaration.id === found.node && /^(Program|Export)/.test(parent?.type ?? '') ? name : [];
    return parent?.type === 'VariableDeclaration' && parent.kind === 'var' && !outer.some(isFunction) ? name : [];
  });
}

/** Unlike most of Node's exports, these differ from the globals that have the same names. */
function promiseTimers(nodes: Found[]): string[] {
  return nodes.flatMap(({ node }) =>
    node.type === 'ImportDeclaration' && String(node.source.value).endsWith('timers/promises')
      ? node.specifiers.map(({ local }) => local.name)
      : [],
  );
}

/** Where `this` has an object in both modes: in a class, a method or a constructor. */
function thisOwnerOf({ around }: Found): 'file' | 'function' | 'object' {
  if (around.some(({ type }) => type === 'ClassBody')) return 'object';
  const index = around.findIndex((it) => isFunction(it) && it.type !== 'ArrowFunctionExpression');
  if (index < 0) return 'file';
  const [owner, parent] = around.slice(index);
  const isMethod =
    parent?.type === 'Property' || (parent?.type === 'AssignmentExpression' && parent.left.type === 'MemberExpression');
  const id = parent?.type === 'VariableDeclarator' ? parent.id : owner?.type === 'FunctionDeclaration' && owner.id;
  return isMethod || (id && id.type === 'Identifier' && /^\p{Lu}/u.test(id.name)) ? 'object' : 'function';
}

/** What the code does that has another meaning in strict mode. */
function findSloppyUse(nodes: Found[]): string | undefined {
  const globals = globalsOf(nodes);
  const targets = nodes.flatMap(({ node }) => {
    if (node.type === 'AssignmentExpression') return node.left;
    const changes = node.type === 'UpdateExpression' || (node.type === 'UnaryExpression' && node.operator === 'delete');
    return changes ? node.argument : [];
  });
  const undeclared = targets.find((it) => it.type === 'Identifier' && globals.has(it.name));
  if (
    undeclared?.type === 'Identifier' &&
    ![...COMMON_JS, ...Object.getOwnPropertyNames(globalThis)].includes(undeclared.name)
  )
    return `assigns to the undeclared \`${undeclared.name}\``;
  if (nodes.some((it) => it.node.type === 'ThisExpression' && thisOwnerOf(it) === 'function'))
    return 'uses `this` in a plain function';
  if (globals.has('eval')) return 'uses `eval`';
  if (globals.has('arguments')) return 'uses `arguments`';
  const locks = nodes.some(({ node }) => node.type === 'Identifier' && LOCKING.test(node.name));
  const writes = targets.some(({ type }) => type === 'MemberExpression');
  return locks && writes ? 'locks an object and changes a property' : undefined;
}

/** What the code uses that a module lacks. */
function findCommonJsUse(nodes: Found[]): string | undefined {
  const globals = globalsOf(nodes);
  const name = COMMON_JS.find((it) => globals.has(it));
  if (name) return `uses \`${name}\``;
  const usesThis = nodes.some((it) => it.node.type === 'ThisExpression' && thisOwnerOf(it) === 'file');
  return usesThis ? 'uses `this` outside a function' : undefined;
}

export function checkContinuation(earlier: Part, own: Part, isTyped: boolean, report: Report): void {
  const [before, after] = [nodesOf(earlier.code, isTyped), nodesOf(own.code, isTyped)];
  const [taken, globals] = [hoistedNames(before), globalsOf(before)];
  const name = [...hoistedNames(after), ...promiseTimers(after)].find(
    (it) => taken.includes(it) || (globals.has(it) && it in globalThis),
  );
  if (name) {
    const use = taken.includes(name) ? 'has declared' : 'uses the global';
    const message = `The listing that this one continues ${use} \`${name}\`. Both run as one file, so this declaration would replace it there too.`;
    report('bad-continues', message, 'Choose another name, or remove the declaration.');
  }

  if (earlier.isModule || before.some(isModuleSyntax)) return;
  const isModule = own.isModule || after.some(isModuleSyntax);
  const becomesStrict = (isModule || isStrict(own.code)) && !isStrict(earlier.code);
  const commonJsUse = isModule ? findCommonJsUse(before) : undefined;
  const use = commonJsUse ?? (becomesStrict ? findSloppyUse(before) : undefined);
  if (!use) return;
  const mode = isModule ? 'a module' : 'strict';
  report(
    'bad-continues',
    `This listing is ${mode}, so the code that it continues becomes ${mode} too. That code ${use}, which can then give another result.`,
    commonJsUse
      ? 'Make the earlier listing a module too, with `import` or `export {};`.'
      : "Begin the earlier listing with `'use strict';`.",
  );
}
