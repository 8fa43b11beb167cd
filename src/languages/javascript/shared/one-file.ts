// An answer and its tests as one file, which Node runs with no help from Proofbook.
import type { RunRequest } from '../../../shared/run.ts';
import { IMPORT_STATEMENT, withoutRepeatedImports } from './imports.ts';

const DECLARATION =
  /^(?:export )?(?:async )?(?:const|let|var|class|function\*?|type|interface|enum) +(\{[^}]*\}|[\p{ID_Continue}$]+)/gmu;
const MODULE_SYNTAX = /^(?:import[\s{*'"]|export\s|(?:for |(?:const|let|var) .*= )?await\b)|\bimport\.meta\b/m;

export function declaredNames(code: string): string[] {
  return [...code.matchAll(DECLARATION)].flatMap(([, names = '']) => names.match(/[\p{ID_Continue}$]+/gu) ?? []);
}

export function hasModuleSyntax({ prelude = '', code, tests = '' }: RunRequest): boolean {
  return [prelude, code, tests].some((part) => MODULE_SYNTAX.test(part));
}

export function asOneFile(request: RunRequest, isModule = hasModuleSyntax(request)): string {
  const { prelude = '', code, tests = '' } = request;
  const answer = [withoutRepeatedImports(prelude, code).trim(), code.trim()].filter(Boolean).join('\n\n');
  const taken = declaredNames(answer);
  let ownTests = withoutRepeatedImports(tests, answer).trim();
  if (declaredNames(tests).some((name) => taken.includes(name))) {
    const imports = ownTests.match(IMPORT_STATEMENT) ?? [];
    ownTests = [...imports, '{', ownTests.replace(IMPORT_STATEMENT, '').trim(), '}'].join('\n');
  }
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
  ].join('');
}
