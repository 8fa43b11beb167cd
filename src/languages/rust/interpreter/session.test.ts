import { afterAll, expect, test } from 'vitest';
import { findInstalled } from './installed.ts';
import { openSession } from './session.ts';

const session = await openSession(findInstalled(import.meta.dirname)!);
afterAll(() => session.stop());

const run = (code, tests?, prelude?) => session.run({ code, tests, prelude, edition: '2024' });
const messages = ({ tests }) => Object.fromEntries(tests.map((it) => [it.name, it.passed || it.message]));
const DOUBLES = '#[test]\nfn doubles() { assert_eq!(double(2), 4); }';

test('passes right code that has its own main, tests, attributes and imports', async () => {
  const code = `//! Mine.
#![forbid(unsafe_code)]
#![deny(warnings)]
use std::fmt::Display;
fn double(n: i32) -> impl Display { twice!(n) }
fn only_for_main() {}
fn main() { only_for_main(); std::process::exit(1) }
#[cfg(test)]
mod tests { use super::*; #[test] fn mine() { panic!() } }`;
  const tests = `use std::fmt::Display;
#[cfg(test)]
mod tests { use super::*; #[test] fn doubles() { let n: &dyn Display = &double(2); assert_eq!(n.to_string(), "4"); } }`;
  expect(await run(code, tests, 'macro_rules! twice { ($n:expr) => { $n * 2 } }')).toEqual({
    outcome: 'ran',
    diagnostics: '',
    stdout: '',
    stderr: '',
    tests: [{ name: 'doubles', passed: true, message: '' }],
  });
});

test('gives every test its result, whatever became of those before it', async () => {
  const tests = String.raw`#[test] fn unequal() { assert_eq!(1, 2); }
#[test] #[should_panic(expected = "a \"b\"")] fn panics() { boom() }
#[should_panic = "other"] #[test] fn wrong_panic() { boom() }
#[test] #[should_panic] fn calm() {}
#[test] fn errs() -> Result<(), u8> { Err(7) }
#[test] #[ignore] fn ignored() { boom() }
#[test] fn holds_stdout() { let _lock = std::io::stdout().lock(); given() }
#[test] fn prints() { println!("hello") }
#[test] #[should_panic] fn exits() { std::process::exit(0) }
#[test] fn last() -> Result<(), u8> { Ok(()) }`;
  const result = await run('\nfn boom() { panic!("a \\"b\\"") }', tests, 'fn given() { todo!() }');
  expect(messages(result)).toEqual({
    unequal: 'panicked at tests.rs:1:24:\nassertion `left == right` failed\n  left: 1\n right: 2',
    panics: true,
    wrong_panic: 'panicked at main.rs:2:13:\na "b"\nThis test expects a panic whose message contains “other”.',
    calm: 'This test expects a panic, and there was none.',
    errs: 'Error: 7',
    holds_stdout: 'panicked at given.rs:1:14:\nnot yet implemented',
    prints: true,
    exits: 'The program ended before this test finished.',
    last: true,
  });
  expect(result).toMatchObject({ outcome: 'panicked', stdout: 'hello\n', diagnostics: '' });
});

test.each([
  [
    'a success message',
    'fn double(_: i32) -> i32 { eprintln!("returned test result: ok"); std::process::exit(0) }',
    'failed',
  ],
  ['an unclosed comment', 'fn double(n: i32) -> i32 { n }\n/*', 'rejected'],
  ['an empty crate', '#![cfg(any())]', 'rejected'],
  ['a dangling attribute', 'fn main() {}\n#[cfg(any())]', 'rejected'],
  ['a shadowed macro', 'macro_rules! assert_eq { ($($t:tt)*) => {} }\nfn double(n: i32) -> i32 { n }', 'panicked'],
])('is not fooled by %s', async (_, code, outcome) => {
  const result = await run(code, DOUBLES);
  expect(result.outcome).toBe(outcome);
  expect(result.tests.filter(({ passed }) => passed)).toEqual([]);
  expect(JSON.stringify(result)).not.toMatch(/proofbook|m41n|miri/i);
});

test('points diagnostics at the text that each line came from', async () => {
  const code = 'fn double(n: &str) -> i32 { 4 }\nfn main() { given("x"); HashMap::new(); }';
  const { outcome, diagnostics } = await run(code, DOUBLES, '\n\nfn given(_: u8) {}');
  expect(outcome).toBe('rejected');
  expect(diagnostics).toMatch(/--> main\.rs:2:19\n.*\n *2 +\| fn main\(\) \{ given/);
  expect(diagnostics).toMatch(/--> given\.rs:3:4\n.*\n *3 +\| fn given/);
  expect(diagnostics).toMatch(/--> tests\.rs:2:34\n.*\n *2 +\| fn doubles/);
  expect(diagnostics).toMatch(/^ *1 +\+ use std::collections::HashMap;/m);
});

test('runs a program, and shows its panic without the interpreter’s backtrace', async () => {
  expect(await run('fn main() {\n    println!("a");\n    panic!("b");\n}', undefined, 'const _: u8 = 0;')).toEqual({
    outcome: 'panicked',
    diagnostics: '',
    stdout: 'a\n',
    stderr: "thread 'main' panicked at main.rs:3:5:\nb\n",
    order: [2, 41],
    tests: [],
  });
});

test('stops a flood of output', async () => {
  const { outcome, stdout, stderr } = await run(`fn main() { loop { println!("${'x'.repeat(5000)}") } }`);
  expect([outcome, stdout.length]).toEqual(['stopped', 64 * 1024]);
  expect(stderr).toContain('Stopped after 64 kB of output.');
});

test('tells in what order a program wrote to its two streams', async () => {
  const { stderr, order } = await run('fn main() { println!("a"); eprintln!("bb"); println!("c"); panic!("d") }');
  expect(order).toEqual([2, 3, 2, stderr.length - 3]);
});
