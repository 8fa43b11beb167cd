import { expect, test } from 'vitest';
import { grading as choice } from './choice/grading.ts';
import { grading as predict } from './predict/grading.ts';
import { grading as short } from './short/grading.ts';

test.each([
  ['Self', 'Self', true],
  ['Self', 'self', false],
  ['Self', ' `Self` ', true],
  ['T: Clone + Send', 'T :Clone+ Send', true],
  ["&'static str", '& ’static  str', true],
  ["&'static str", "&'staticstr", false],
  ['"a"', '“a”', true],
  ['dyn Error', 'dynError', false],
  ['Self', '', false],
  ['10²', '102', false],
  ['½', '1⁄2', false],
  ['ℕ', 'N', false],
  ['f(10)', 'ｆ（１０）', true],
  ['é', 'e\u0301', true],
])('short: for %j, %j is %s', (answer, typed, isRight) => {
  expect(short.isRight({ answers: [answer], ignoreCase: false }, [typed])).toBe(isRight);
});

test.each([
  ['[1, 2]', ' [1, 2] ', true],
  ['[1, 2]', '[1,2]', false],
  ['"a"', '“a”', false],
  ['a', '`a`', false],
  ['  7', '7', false],
  ['  7', '  7', true],
])('short, exact: for %j, %j is %s', (answer, typed, isRight) => {
  expect(short.isRight({ answers: [answer], ignoreCase: false, exact: true }, [typed])).toBe(isRight);
});

test('short can ignore case', () => {
  expect(short.isRight({ answers: ['Orphan'], ignoreCase: true }, ['orphan'])).toBe(true);
});

test.each([
  ['a b\n c', true],
  ['a b  \r\n c\n\n', true],
  ['a b\nc', false],
  ['a  b\n c', false],
  ['\na b\n c', false],
  ['A b\n c', false],
])('predict: %j is %s', (typed, isRight) => {
  expect(predict.isRight({ outcome: 'ran', stdout: 'a b\n c\n' }, ['ran', typed])).toBe(isRight);
});

test.each([
  [['b', 'a'], true],
  [['a'], false],
  [['a', 'a'], false],
  [['a', 'b', 'c'], false],
])('choice: %j is %s', (answer, isRight) => {
  expect(choice.isRight({ right: ['a', 'b'] }, answer)).toBe(isRight);
});
