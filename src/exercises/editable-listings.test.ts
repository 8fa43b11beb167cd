import { expect, test } from 'vitest';
import { authorsBook, fence } from '../pipeline/book.test-helper.ts';
import { availableEditors } from './editable-listings.ts';

test.each([
  [{}, {}, true],
  [{}, { stdout: 'other' }, false],
  [{}, { outcome: 'panicked' }, false],
  [{ outcome: 'compiled' }, { outcome: 'stopped' }, true],
  [{ outcome: 'compiled' }, { outcome: 'rejected' }, false],
  [{ outcome: 'rejected', errorCodes: ['E0277'] }, { outcome: 'rejected', errorCodes: ['E0277'] }, true],
  [{ outcome: 'rejected', errorCodes: ['E0277'] }, { outcome: 'rejected', errorCodes: ['E0658'] }, false],
])('the toolchain %j and the interpreter %j agree: %s', (real, interpreted, agrees) => {
  const usual = { outcome: 'ran', stdout: '', errorCodes: [] };
  const editable = { listing: {}, setup: { remote: false }, interpreted: {} };
  const verdicts = new Map().set(editable.listing, { ...usual, ...real });
  verdicts.set(editable.interpreted, { ...usual, ...interpreted });
  expect(availableEditors([editable], verdicts).has(editable.listing)).toBe(agrees);
});

test('a script that the browser runs differently is reported, and is left to `--run`', async () => {
  const book = authorsBook({
    'chapters/a.md': fence('js editable', 'console.log(typeof Buffer)') + fence('js editable', '1'),
  });
  const { found, editors } = await book.check();
  expect(found).toEqual(['chapters/a.md:1 interpreter-disagrees']);
  expect([...editors.values()].map(({ interpreter }) => interpreter)).toEqual([false, true]);
});
