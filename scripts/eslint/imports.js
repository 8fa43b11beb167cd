// Reads the imports of the source, for the rules in this folder.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, relative } from 'node:path';
import typescript from 'typescript';

const SOURCE = join(import.meta.dirname, '../../src');

export const isTest = (file) => /\.test(-helper)?\.ts$/.test(file);

/** A path from src/. The `<script>` of a component is linted as a file inside that component. */
export const sourcePath = (path) => relative(SOURCE, path).replaceAll('\\', '/');

/** The file that a relative import names. Components and Vite's own suffixes leave out `.ts`. */
export function targetOf(file, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const target = posix.join(posix.dirname(file.replace(/\.astro\/.*/, '.astro')), specifier.replace(/\?.*/, ''));
  return posix.extname(target) ? target : `${target}.ts`;
}

/** Calls `check(node, specifier, isTypeOnly)` for every kind of import. */
export function onImport(check) {
  const visit = (node) => {
    const specifier = (node.source ?? node.argument?.literal)?.value;
    const isTypeOnly = node.type === 'TSImportType' || node.importKind === 'type' || node.exportKind === 'type';
    if (typeof specifier === 'string') check(node, specifier, isTypeOnly);
  };
  const types = ['ImportDeclaration', 'ExportNamedDeclaration', 'ExportAllDeclaration', 'ImportExpression'];
  return Object.fromEntries([...types, 'TSImportType'].map((type) => [type, visit]));
}

let edges;

/** Every `[file, target]` in src/, apart from the tests'. */
export function allImports() {
  edges ??= readdirSync(SOURCE, { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /\.(ts|astro)$/.test(file) && !isTest(file))
    .flatMap((file) => {
      const text = readFileSync(join(SOURCE, file), 'utf8');
      const { importedFiles } = typescript.preProcessFile(text);
      return importedFiles.map(({ fileName }) => [file, targetOf(file, fileName)]).filter(([, target]) => target);
    });
  return edges;
}
