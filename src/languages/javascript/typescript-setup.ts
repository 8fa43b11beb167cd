// How TypeScript is checked, by the build, in the browser and in an exported project.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

/** As in a tsconfig.json. */
export const COMPILER_OPTIONS = {
  strict: true,
  target: 'es2025',
  lib: ['es2025', 'esnext.array', 'esnext.collection', 'esnext.error'],
  types: ['node'],
  module: 'nodenext',
  // In a script, a name such as `crypto` would clash with a global.
  moduleDetection: 'force',
  allowImportingTsExtensions: true,
  allowJs: true,
  skipLibCheck: true,
  noEmit: true,
};

const require = createRequire(import.meta.url);

/** Proofbook's own copy, and never the book's, so that every machine gives the same verdict. */
export function ownPackage(name: 'typescript' | '@types/node'): { folder: string; version: string } {
  const manifest = require.resolve(`${name}/package.json`);
  return { folder: dirname(manifest), version: (require(manifest) as { version: string }).version };
}
