// What the reader is told about the real interpreter's refusals.
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { format } from '../../../shared/format.ts';
import { RUN_STRINGS } from '../../../shared/strings/editor.ts';
import { withDoubts } from '../browser/doubts.ts';
import { marksOf } from '../browser/marks.ts';
import { REHEARSAL } from '../browser/rehearsal.ts';
import { BROWSER_STRINGS } from '../shared/strings.ts';
import { findInstalled } from './installed.ts';
import { openSession } from './session.ts';

vi.mock('../../../reader/settings.ts', () => ({
  text: (key, values = {}) => format({ ...RUN_STRINGS, ...BROWSER_STRINGS }[key], values),
}));

let session;
beforeAll(async () => void (session = await openSession(findInstalled(import.meta.dirname)!)));
afterAll(() => session.stop());

async function run(code, tests) {
  const request = { code, tests, edition: '2024' };
  return withDoubts(await session.run(request), request, '1.78');
}

test.each([
  'fn main() { if let Some(n) = Some(1) && n > 0 {} }',
  "fn all(n: &[u8]) -> impl Iterator<Item = u8> + use<'_> { n.iter().copied() } fn main() {}",
  'fn all(n: &[u8]) -> impl Iterator<Item = u8> { n.iter().copied() } fn main() {}',
  'fn main() { Some(1).is_none_or(|n| n > 0); }',
  'static N: std::sync::LazyLock<u8> = std::sync::LazyLock::new(|| 1); fn main() {}',
  'trait A {} trait B: A {} fn up(b: &dyn B) -> &dyn A { b } fn main() {}',
  'fn all(n: Box<[u8]>) -> Vec<u8> { n.into_iter().collect() } fn main() {}',
  'fn main() { let _ = async || 1; }',
  'trait Q { fn a(&self) where Self: Sized; } impl Q for str {} fn main() {}',
  'fn main() { size_of::<u8>(); }',
  'fn len() -> usize { let cell = std::cell::RefCell::new(""); cell.borrow().len() } fn main() {}',
])('right, modern Rust is never simply refused, and gets no outdated advice: %s', async (code) => {
  const { outcome, doubt, diagnostics } = await run(code);
  expect([outcome, doubt]).toEqual(['rejected', { isStrong: true, text: expect.stringContaining('only Rust 1.78') }]);
  expect(diagnostics).toMatch(/^error/);
  expect(diagnostics).not.toMatch(/#!\[feature|see issue|was built on|help: /);
});

test('an error that no Rust accepts keeps its advice, and is marked where it is', async () => {
  const { doubt, diagnostics } = await run('fn main() {\n    let é = 1; é = 2;\n}');
  expect([doubt.isStrong, diagnostics]).toEqual([false, expect.stringContaining('mut é')]);
  expect(marksOf(diagnostics).filter(({ isError }) => isError)).toMatchObject([{ line: 2, column: 16, length: 5 }]);
});

test("a mistake in the code's own types is not blamed on the interpreter's age", async () => {
  const mistakes = 'let _: u8 = ""; missing; println!("{}", Own); need(1u8); Own.only();';
  const { doubt, diagnostics } = await run(
    `struct Own; trait Only { fn only(&self) {} } fn need<T: Only>(_: T) {} fn main() { ${mistakes} }`,
  );
  expect(diagnostics.match(/^error\[/gm)).toHaveLength(5);
  expect(doubt.isStrong).toBe(false);
});

test.each([
  'fn main() {\n let a = 1\n drop(a);\n}',
  'fn main() {',
  'trait Encode {} impl Encod for u8 {} fn main() { HashMap::<u8, u8>::new(); }',
  'fn main() { let mut all = vec![1]; let first = &all[0]; all.push(2); match Some(first) { Some(_) => {} } }',
])('nor is a common slip: %j', async (code) => {
  expect(await run(code)).toMatchObject({ outcome: 'rejected', doubt: { isStrong: false } });
});

test('a failed test is a plain failure, unless it needs unwinding', async () => {
  const plain = await run('', '#[test] fn one() { print!("1"); }\n#[test] fn two() { print!("2"); panic!() }');
  expect(plain).toMatchObject({ doubt: { isStrong: false }, tests: [{ stdout: '1' }, { stdout: '2', passed: false }] });
  const catching = await run('', '#[test] fn one() { std::panic::catch_unwind(|| panic!()).unwrap_err(); }');
  expect(catching.doubt.isStrong).toBe(true);
});

test('an endless recursion is stopped for its memory, and says so', async () => {
  const { outcome, tests, stderr } = await run(
    'fn down(n: u64) -> u64 { down(n) + 1 }',
    '#[test] fn deep() { down(0); }\n#[test] fn last() {}',
  );
  expect([outcome, stderr]).toEqual(['stopped', '']);
  expect(tests).toMatchObject([
    { wasStopped: true, message: expect.stringContaining('recursion') },
    { wasNotRun: true },
  ]);
});

test('the rehearsal compiles, and has a test that passes and one that fails', async () => {
  expect((await session.run(REHEARSAL)).tests.map(({ passed }) => passed)).toEqual([true, false]);
});
