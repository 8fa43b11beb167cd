import { fence } from '../../pipeline/book.test-helper.ts';
import { RIGHT, TESTS, WRONG } from './harness.test-helper.ts';

const FENCES = { tests: TESTS, starter: 'def double(n): return 0', solution: RIGHT, wrong: WRONG };

/** The first line of the tests is line 5. `meta` and `after` belong to the starter. */
export function pythonExercise(code: Partial<typeof FENCES> = {}, meta = '', after = ''): string {
  const fences = Object.entries({ ...FENCES, ...code }).map(([role, text]) =>
    role === 'starter' ? fence(`python role="starter" ${meta}`, text) + after : fence(`python role="${role}"`, text),
  );
  return `---\nkind: code\n---\n${fences.join('')}`;
}
