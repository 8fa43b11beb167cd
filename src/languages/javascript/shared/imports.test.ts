import { expect, test } from 'vitest';
import { specifiersIn, withoutRepeatedImports } from './imports.ts';

test('imports are told from text and comments', () => {
  const code = `import a, {\n b } from 'a'; import 'b'; export * from "c"; await import('d'); require('e/f');
    // import g from 'g';
    console.log('Hello from "h"', Array.from('i'));`;
  expect(specifiersIn(code)).toEqual(['a', 'b', 'c', 'd', 'e/f']);
});

test('only the same name from the same module is a repeat', () => {
  const earlier = "import a, {\n  b,\n  type C,\n  d as e } from 'node:fs'\nimport f from 'f';\n";
  const later = "import { b, d as e } from 'fs';\nimport f from 'other';";
  expect(withoutRepeatedImports(earlier, later)).toBe(
    "import a, { type C } from 'node:fs';\n\n\n\nimport f from 'f';\n",
  );
});
