import { expect, test } from 'vitest';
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
