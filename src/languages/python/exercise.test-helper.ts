import { fence } from '../../pipeline/book.test-helper.ts';
import { RIGHT, TESTS, WRONG } from './harness.test-helper.ts';

const FENCES = { tests: TESTS, starter: 'def double(n): return 0', solution: RIGHT, wrong: WRONG };

/** The first line of the tests is line 5. `meta` belongs to the starter. */
export function pythonExercise(code: Partial<typeof FENCES> = {}, meta = ''): string {
  const fences = Object.entries({ ...FENCES, ...code }).map(([role, text]) =>
    role === 'starter' ? fence(`python role="starter" ${meta}`, text) : fence(`python role="${role}"`, text),
  );
  return `---\nkind: code\n---\n${fences.join('')}`;
}
