// An answer and its tests as one file, which Node runs with no help from Proofbook.
import type { RunRequest } from '../../../shared/run.ts';
import { bindingsOf, IMPORT_STATEMENT, withoutRepeatedImports } from './imports.ts';
import { asEarlierPart, asLaterPart } from './joining.ts';

const DECLARATION =
  /^(?:'use strict';)?(?:export )?(?:async )?(?:const|let|var|class|function\*?|type|interface|enum) +(\{[^}]*\}|[\p{ID_Continue}$]+)/gmu;
const MODULE_SYNTAX = /^(?:import[\s{*'"]|export\s|(?:for |(?:const|let|var) .*= )?await\b)|\bimport\.meta\b/m;

export function declaredNames(code: string): string[] {
  return [...code.matchAll(DECLARATION)].flatMap(([, names = '']) => names.match(/[\p{ID_Continue}$]+/gu) ?? []);
}

export function hasModuleSyntax({ prelude = '', code, tests = '' }: RunRequest): boolean {
  return [prelude, code, tests].some((part) => MODULE_SYNTAX.test(part));
}

/** Imports each value under another name, and gives it its own name in a line for the tests' block. */
function renameImports(tests: string, isTyped: boolean): { imports: string[]; aliases: string[] } {
  const aliases: string[] = [];
  function rename(binding: string, isNamed: boolean): string {
    const name = binding.split(' ').at(-1) ?? '';
    // A constant cannot stand for a type.
    const mayBeType = /^type |(^| )[A-Z]\S*$/.test(binding) || new RegExp(`\\b${name}\\.[A-Z]`).test(tests);
    if (isTyped && mayBeType) return binding;
    const other = `${name}ForTests`;
    // TypeScript lets a function narrow types only if its own type is written out.
    aliases.push(`const ${name}${isTyped ? `: typeof ${other}` : ''} = ${other};`);
    return isNamed && binding === name ? `${name} as ${other}` : `${binding}ForTests`;
  }
  const imports = [...tests.matchAll(IMPORT_STATEMENT)].map(([whole, type, clause = '']) => {
    if (type) return whole;
    const { plain, named } = bindingsOf(clause);
    const inBraces = named.length > 0 ? [`{ ${named.map((it) => rename(it, true)).join(', ')} }`] : [];
    return `import ${[...plain.map((it) => rename(it, false)), ...inBraces].join(', ')} ${whole.slice(whole.search(/\bfrom\s*['"]/))}`;
  });
  return { imports, aliases };
}

/** In a block, no name of the tests clashes with one that the learner chooses. */
function inOwnScope(tests: string, isTyped: boolean): string {
  const body = tests.replace(IMPORT_STATEMENT, '').trim();
  if (body === '' || /^(import[\s'"]|(export|declare|namespace)\s)/m.test(body)) return tests;
  const { imports, aliases } = renameImports(tests, isTyped);
  return [...imports, '{', ...aliases, body, '}'].join('\n');
}

export function asOneFile(
  request: RunRequest,
  isTyped = false,
  isModule = isTyped || hasModuleSyntax(request),
): string {
  const { prelude = '', code, tests = '' } = request;
  const answer = [asEarlierPart(prelude, code).trim(), asLaterPart(prelude, code).trim()].filter(Boolean).join('\n\n');
  const ownTests = withoutRepeatedImports(inOwnScope(tests, isTyped), answer).trim();
  // Without this, tests that begin with a bracket would continue the answer's last statement.
  const program = `${answer}\n\n${/^[([`]/.test(ownTests) ? ';' : ''}${ownTests}\n`;
  if (!isModule) return program;

  // An exercise may mix the two kinds of module.
  const lacks = (name: string, use: RegExp): boolean => use.test(program) && !declaredNames(program).includes(name);
  return [
    lacks('require', /\brequire\(/)
      ? "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);\n"
      : '',
    lacks('module', /\bmodule\.exports\b/) ? 'const module = { exports: {} };\n' : '',
    program,
    MODULE_SYNTAX.test(program) ? '' : 'export {};\n',
  ].join('');
}
