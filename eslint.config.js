import js from '@eslint/js';
import astro from 'eslint-plugin-astro';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { boundaries } from './scripts/eslint/boundaries.js';
import { noCycles } from './scripts/eslint/no-cycles.js';

export default defineConfig(
  globalIgnores(['**/dist', 'lib', '**/.astro', '**/.proofbook', 'test-results', 'playwright-report']),
  js.configs.recommended,
  typescript.configs.strict,
  astro.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Node loads every module that is imported without `type`, which slows each command's start.
      '@typescript-eslint/consistent-type-imports': [
        'error',
        { disallowTypeAnnotations: false, fixStyle: 'inline-type-imports' },
      ],
      '@typescript-eslint/no-import-type-side-effects': 'error',
    },
  },
  { files: ['**/*.test.ts', 'e2e/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  // Languages and exercise kinds add their keys to an interface that has none of its own.
  { rules: { '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }] } },
  {
    files: ['src/**/*.{ts,astro}', 'src/**/*.astro/*.js'],
    ignores: ['**/*.test.ts', '**/*.test-helper.ts'],
    plugins: { proofbook: { rules: { boundaries, 'no-cycles': noCycles } } },
    rules: { 'proofbook/boundaries': 'error', 'proofbook/no-cycles': 'error' },
  },
);
