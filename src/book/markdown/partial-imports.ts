// Separates an MDX file's imports of other Markdown files, its partials, from the rest of its JavaScript.
import type { ImportDeclaration, Program } from 'estree';
import type { Root } from 'mdast';
import type { MdxjsEsm } from 'mdast-util-mdx';
import { codeOf, mentionedNames } from './expressions.ts';
import { walk } from './walk.ts';

export interface PartialImport {
  /** The name that the statement defines. */
  name: string;
  /** It is `import * as name`, so its tag is `name.Content`. */
  isNamespace: boolean;
  /** As written, relative to the importing file. */
  path: string;
  /** The entry of `moduleCode` that imports this name and nothing else. */
  statement: string;
  /** The first line on which JavaScript uses the name, as in `{isOn && <Name />}`. Absent if only tags use it. */
  scriptLine?: number;
}

export interface ModuleCode {
  /** The file's `import` and `export` statements. */
  moduleCode: string[];
  partialImports: PartialImport[];
}

type Statement = Program['body'][number];

function importsMarkdown(statement: Statement): statement is ImportDeclaration {
  return statement.type === 'ImportDeclaration' && /^\.\.?\/[^?]*\.mdx?$/i.test(String(statement.source.value));
}

const programOf = (...body: Statement[]): Program => ({ type: 'Program', sourceType: 'module', body });
const print = (statement: Statement): string => codeOf({ value: '', data: { estree: programOf(statement) } });

/** Call it before the tree is lowered, while its expressions still have their syntax trees. */
export function readModuleCode(tree: Root, modules: MdxjsEsm[]): ModuleCode {
  const partialImports: PartialImport[] = [];
  const moduleCode = modules.flatMap((node) => {
    const body = node.data?.estree?.body ?? [];
    if (!body.some(importsMarkdown)) return codeOf(node);
    return body.flatMap((it) => (importsMarkdown(it) ? splitImport(it, partialImports) : print(it)));
  });
  if (partialImports.length > 0) findScriptUses(tree, partialImports);
  return { moduleCode, partialImports };
}

/** Gives one statement for each name, so that the content's import can be dropped while the exports' are kept. */
function splitImport(declaration: ImportDeclaration, found: PartialImport[]): string[] {
  if (declaration.specifiers.length === 0) return [print(declaration)];
  return declaration.specifiers.map((specifier) => {
    const statement = print({ ...declaration, specifiers: [specifier] });
    const imported = specifier.type === 'ImportSpecifier' ? specifier.imported : undefined;
    if (!imported || (imported.type === 'Identifier' && ['Content', 'default'].includes(imported.name))) {
      const isNamespace = specifier.type === 'ImportNamespaceSpecifier';
      found.push({ name: specifier.local.name, isNamespace, path: String(declaration.source.value), statement });
    }
    return statement;
  });
}

function findScriptUses(tree: Root, imports: PartialImport[]): void {
  walk(tree, (node) => {
    let script: unknown;
    if (node.type === 'mdxjsEsm') script = node.data?.estree?.body.filter((it) => it.type !== 'ImportDeclaration');
    else if (node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression') script = node.data?.estree;
    else if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') script = node.attributes;
    else return;
    const names = mentionedNames(script);
    for (const it of imports) {
      // A tag such as `<Name.Tip />` needs the module's other exports.
      const tag = 'name' in node && node.name?.startsWith(`${it.name}.`) ? node.name : '';
      if (names.has(it.name) || /\.(?!(Content|default)$)/.test(tag)) it.scriptLine ??= node.position?.start.line ?? 1;
    }
  });
}
