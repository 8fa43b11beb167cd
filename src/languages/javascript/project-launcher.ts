// The file that `node --test` finds in an exported exercise. It keeps the setting up out of the learner's file.
import type { Strings } from '../../shared/strings/index.ts';
import type { ScriptRequest } from '../script/shared/events.ts';
import { hasDecorators } from './syntax-tree.ts';

export const STDIN_FILE = 'stdin.txt';

/** Enums, namespaces and parameter properties. Unless it is asked to, Node only erases types. */
const NEEDS_TRANSFORM =
  /\b(enum|namespace)\s+[\w$.]+\s*\{|\bconstructor\s*\([^]*?\b(public|private|protected|readonly)\s/;

const STDIN = `// The lowest free descriptor is reused, so the file becomes standard input.
const fs = await import('node:fs');
fs.closeSync(0);
fs.openSync('${STDIN_FILE}');`;

const TRANSFORM = `const { registerHooks, stripTypeScriptTypes } = await import('node:module');
process.setSourceMapsEnabled(true);
registerHooks({
  load(url, context, nextLoad) {
    const loaded = nextLoad(url, context);
    if (!url.endsWith('.ts')) return loaded;
    const source = stripTypeScriptTypes(String(loaded.source), { mode: 'transform', sourceMap: true, sourceUrl: url });
    return { format: loaded.format?.startsWith('commonjs') ? 'commonjs' : 'module', source };
  },
});`;

const DECORATORS = `// Node has no decorators, so TypeScript makes the JavaScript. It needs npm install.
const { default: ts } = await import('typescript');
const { readFileSync } = await import('node:fs');
const { registerHooks } = await import('node:module');
process.setSourceMapsEnabled(true);
registerHooks({
  load(url, context, nextLoad) {
    if (!url.endsWith('.ts')) return nextLoad(url, context);
    const compilerOptions = { target: 'es2025', module: 'preserve', verbatimModuleSyntax: true, inlineSourceMap: true };
    const { outputText } = ts.transpileModule(readFileSync(new URL(url), 'utf8'), { fileName: url, compilerOptions });
    return { format: 'module', source: outputText, shortCircuit: true };
  },
});`;

/** Node counts a file that exits with status 0 as passed. */
const exitGuard = (strings: Strings): string => `const exit = process.exit.bind(process);
process.exit = () => {
  console.error(${JSON.stringify(strings.nodeProjectExited)});
  process.on('exit', () => (process.exitCode = 1));
  exit(1);
};`;

const typesTest = (strings: Strings): string => `const { test } = await import('node:test');
const { existsSync } = await import('node:fs');
const { spawnSync } = await import('node:child_process');
const tsc = '../../node_modules/typescript/bin/tsc';
const skip = !existsSync(tsc) && ${JSON.stringify(strings.nodeProjectTypesSkipped)};
test(${JSON.stringify(strings.nodeProjectTypes)}, { skip }, () => {
  const { status, stdout } = spawnSync(process.execPath, [tsc], { encoding: 'utf8' });
  if (status !== 0) throw new Error(stdout);
});`;

/** `programs` are the author's versions of `file`. */
export function launcher(file: string, { stdin }: ScriptRequest, programs: string[], strings: Strings): string {
  const isTyped = file.endsWith('.ts');
  const steps = [
    'process.chdir(import.meta.dirname);',
    stdin && STDIN,
    exitGuard(strings),
    isTyped &&
      (programs.some(hasDecorators) ? DECORATORS : programs.some((it) => NEEDS_TRANSFORM.test(it)) && TRANSFORM),
    isTyped && typesTest(strings),
    `await import('./${file}');`,
  ];
  return `${steps.filter(Boolean).join('\n\n')}\n`;
}
