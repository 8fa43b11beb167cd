// Is loaded before a listing that has decorators or `accessor`. Node lacks them, so TypeScript makes the JavaScript.
import { readFileSync } from 'node:fs';
import { createRequire, registerHooks } from 'node:module';
import { compileFunction } from 'node:vm';
import type TypeScript from 'typescript';

const ts = createRequire(import.meta.url)('typescript') as typeof TypeScript;

function formatOf(source: string): 'commonjs' | 'module' {
  try {
    compileFunction(source, ['require', 'module', 'exports']);
    return 'commonjs';
  } catch {
    return 'module';
  }
}

process.setSourceMapsEnabled(true);
registerHooks({
  load(url, context, nextLoad) {
    if (!/\.[cm]?ts$/.test(url)) return nextLoad(url, context);
    const { outputText: source } = ts.transpileModule(readFileSync(new URL(url), 'utf8'), {
      fileName: url,
      compilerOptions: {
        ...{ target: ts.ScriptTarget.ES2025, module: ts.ModuleKind.Preserve, verbatimModuleSyntax: true },
        ...{ alwaysStrict: false, inlineSourceMap: true },
      },
    });
    return { format: formatOf(source), source, shortCircuit: true };
  },
});
