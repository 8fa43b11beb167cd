// Lets the checker see the answer's top-level names from the tests, by exporting and importing them at the end of each.
import type TypeScript from 'typescript';

function topLevelNames(ts: typeof TypeScript, text: string): Set<string> {
  const names = new Set<string>();
  function collect(node: TypeScript.Node): void {
    const { name } = node as { name?: TypeScript.Node };
    const isGlobal = ts.isModuleDeclaration(node) && node.flags & ts.NodeFlags.GlobalAugmentation;
    if (name && ts.isIdentifier(name) && !isGlobal) names.add(name.text);
    if (ts.isVariableStatement(node)) node.declarationList.declarations.forEach(collect);
    else if (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) {
      if (!ts.isIdentifier(node.name)) node.name.elements.forEach(collect);
    } else if (ts.isImportDeclaration(node) || ts.isImportClause(node) || ts.isNamedImports(node))
      node.forEachChild(collect);
  }
  ts.createSourceFile('names.ts', text, ts.ScriptTarget.Latest).statements.forEach(collect);
  return names;
}

export function linkTests(ts: typeof TypeScript, main: string, tests: string): { main: string; tests: string } {
  const own = topLevelNames(ts, tests);
  const names = [...topLevelNames(ts, main)].filter((name) => !own.has(name));
  // Under other names, since the answer may export some itself.
  return {
    main: `${main}\n;export { ${names.map((name) => `${name} as __${name}`).join(', ')} };`,
    tests: `${tests}\n;import { ${names.map((name) => `__${name} as ${name}`).join(', ')} } from './main.ts';`,
  };
}
