import { expect, test } from 'vitest';
import { listing } from '../../../prove/listings.test-helper.ts';
import { resultOf } from '../../../prove/result.ts';
import { present } from './present.ts';

const subject = listing('# use std::fmt;\n# fn main() {\nstruct A;\n# let a = A;\nshow(a);\n# }', {
  title: 'src/app.rs',
});
const shown = (fields) => present(subject, resultOf('rustc', 'rejected', fields));

test('diagnostics are numbered as the listing is shown', () => {
  const pairs = [
    ['error: in `{closure@main.rs:5:1: 5:3}`', 'error: in `{closure@src/app.rs:2:1: 2:3}`'],
    [' --> main.rs:5:6', ' --> src/app.rs:2:6'],
    ['4 | let a = A;', '  | let a = A;'],
    ['5 | show("main.rs:5:1");', '2 | show("main.rs:5:1");'],
    ['note: on a hidden line'],
    [' --> main.rs:4:5', ' --> src/app.rs'],
    ['note: in another file'],
    [' --> other/main.rs:5:1'],
    ['5 | fn show() {}'],
    ['help: insert a line'],
    ['  |'],
    ['3 + #[derive(Debug)]', '1 + #[derive(Debug)]'],
    ['4 | struct A;', '2 | struct A;'],
    ['help: replace a line'],
    ['5 - show(a);', '2 - show(a);'],
    ['5 + show(&a);', '2 + show(&a);'],
    ['help: replace a hidden line'],
    ['4 - let a = A;', '  - let a = A;'],
    ['4 + let a = &A;', '  + let a = &A;'],
  ];
  const { diagnostics } = shown({ diagnostics: pairs.map(([compiled]) => compiled).join('\n') });
  expect(diagnostics.split('\n')).toEqual(pairs.map((pair) => pair.at(-1)));
});

test("panics and dbg! are renumbered, and the program's own output is not", () => {
  expect(shown({ stdout: 'main.rs:5:1', stderr: '[main.rs:3:1] 1\npanicked at main.rs:5:1:\nno' })).toMatchObject({
    stdout: 'main.rs:5:1',
    stderr: '[src/app.rs:1:1] 1\npanicked at src/app.rs:2:1:\nno',
  });
});
