import { expect, test } from 'vitest';
import { authorsBook, fence } from '../../../pipeline/book.test-helper.ts';

const PASSES = '#[test] fn passes() { assert_eq!(two(), 2); }';
const TWO = 'fn two() -> u8 { 2 }';
const EXITS = '#[test] fn exits() { std::process::exit(0) }';

/** The fence's words, its code, then the outcome, what became of the tests, and the problem. */
const CASES = [
  ['rust id=two', `${TWO}\n${PASSES}`, 'ran', 'passed'],
  ['rust', `${TWO}\nprintln!("{}", two());\n#[cfg(test)] mod tests { use super::*; ${PASSES} }`, 'ran', 'passed'],
  ['rust', `${TWO}\nfn main() { two(); }\n${PASSES}`, 'ran', 'passed'],
  ['rust continues=two', 'fn two() -> u8 { 3 }\n#[test] fn shadows() { assert_eq!(two(), 3); }', 'ran', 'passed'],
  ['rust,lib crate=pair', `pub ${TWO}\n${PASSES}`, 'compiled', 'passed'],
  ['rust', 'fn main() { #[test] fn inner() {} }\n#[test] fn outer() {}', 'ran', 'compiled'],
  ['rust', '#[test] #[ignore] fn skipped() { panic!() }', 'ran', 'compiled'],
  ['rust,no_run', '#[test] fn fails() { panic!() }', 'compiled', 'compiled'],
  ['rust', 'let _test = "#[test]"; // #[test]', 'ran', undefined],
  ['rust,should_panic', '#[test] fn fails() { panic!() }', 'failed', 'failed'],
  ['rust,compile_fail,E0308', '#[cfg(test)] fn wrong() -> u8 { "" }', 'rejected', undefined],
  ['rust', '#[test] fn fails() { panic!() }', 'failed', 'failed', 'run-failed'],
  ['rust,lib crate=bad', '#[test] fn fails() { panic!() }', 'failed', 'failed', 'run-failed'],
  ['rust', '#[cfg(all(test, unix))] mod tests { fn wrong() -> u8 { "" } }', 'rejected', undefined, 'compile-error'],
  ['rust', EXITS, 'failed', 'unfinished', 'run-failed'],
  ['rust,test_harness', EXITS, 'failed', 'unfinished', 'run-failed'],
  ['rust,test_harness,should_panic', EXITS.replace('0', '1'), 'failed', 'unfinished', 'run-failed'],
];

test('the tests in a listing are compiled and run, and pass only if the harness finishes', async () => {
  const chapter = CASES.map(([info, code]) => fence(info, code)).join('');
  const { book, shown, problems } = await authorsBook({ 'chapters/a.md': chapter }).check();
  const actual = book.chapters[0].listings.map(({ at }, index) => [
    ...CASES[index].slice(0, 2),
    ...[shown[index].outcome, shown[index].tests],
    ...problems.filter((it) => it.at.line === at.line).map(({ rule }) => rule),
  ]);
  expect(actual).toEqual(CASES);
  expect(shown[11].stdout).toContain('panicked at main.rs:1:22');
});

test('`no_run` is not linked, but its late errors are found', async () => {
  const unlinkable = '#[link(name = "absent")] unsafe extern "C" { fn go(); }\nfn main() { unsafe { go() } }';
  const late = 'fn f<const N: u8>() { const { assert!(N > 0) } }\nf::<0>();';
  const { found } = await authorsBook({
    'chapters/a.md': fence('rust,no_run', unlinkable) + fence('rust,no_run', late),
  }).check();
  expect(found).toEqual(['chapters/a.md:6 compile-error']);
});
