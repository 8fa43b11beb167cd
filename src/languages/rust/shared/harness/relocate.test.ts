import { expect, test } from 'vitest';
import { libtestLines } from './assemble.ts';
import { relocateDiagnostics } from './relocate.ts';

/** The given code is lines 1 to 3, the learner's is line 4, and line 9 is the harness's. */
const LINES = libtestLines({
  prelude: 'struct A;\nstruct B;\nstruct C;',
  code: 'struct P;',
  tests: '',
  edition: '2021',
});

test.each([
  ['left', '4 ', '5 '],
  ['right', ' 4', ' 5'],
])('renumbers a suggestion whose numbers are aligned to the %s', (_, four, five) => {
  const message = (at, first, second) =>
    `error: x\n  --> main.rs:${at}:1\nhelp: derive it\n   |\n${first} + #[derive(Debug)]\n${second} | struct P;\n   |`;
  expect(relocateDiagnostics(message(4, four, five), LINES)).toBe(message(1, ' 1', ' 2'));
});

test('names the file of each line where one excerpt spans two', () => {
  const message = 'error: x\n --> main.rs:4:1\n2 | struct B;\n...\n4 | struct P;';
  expect(relocateDiagnostics(message, LINES)).toBe(
    'error: x\n --> main.rs:1:1\n ::: given.rs:2:1\n2 | struct B;\n...\n ::: main.rs:1:1\n1 | struct P;',
  );
});

test('drops a warning about the harness', () => {
  expect(relocateDiagnostics('warning: unused\n --> main.rs:9:5\n9 | use super::*;\n', LINES)).toBe('');
});
