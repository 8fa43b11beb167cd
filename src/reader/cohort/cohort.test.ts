import { expect, test } from 'vitest';
import { handInLink, parseCohort, writeCohort } from './cohort.ts';

const start = '2027-01-11';

test('a link with only a date means the plan as written, and stays that short', () => {
  const cohort = parseCohort({ start }, 'en');
  expect(cohort).toEqual({ start, off: [], pace: 1 });
  expect(writeCohort(cohort)).toEqual({ start });
});

test('a cohort comes back from its link', () => {
  const cohort = parseCohort({ start, off: '2027-03-01; 2027-02-01 ', pace: '0.5', handin: ' a@b.test' }, 'en');
  expect(writeCohort(cohort)).toEqual({ start, off: '2027-02-01,2027-03-01', pace: '0.5', handin: 'a@b.test' });
  expect(parseCohort(writeCohort(cohort), 'en')).toEqual(cohort);
});

test.each([
  ['off', '03/04/2027', 'dateAmbiguous'],
  ['off', '2027-01-10', 'offBeforeStart'],
  ['pace', '0', 'paceUnknown'],
  ['pace', '1, 2', 'paceUnknown'],
  ['handin', 'javascript:alert(1)', 'handInUnclear'],
  ['handin', 'a@b.test?bcc=c@d.test', 'handInUnclear'],
])('%s=%s is refused', (field, value, reason) => {
  expect(parseCohort({ start, [field]: value }, 'en')).toMatchObject({ field, reason });
});

test('the learner is told the host that a link really leads to', () => {
  expect(handInLink('https://school.test@other.test/a?id=1').place).toBe('other.test');
});
