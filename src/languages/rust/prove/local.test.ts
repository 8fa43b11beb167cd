import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { writeSample } from '../../../book/sample-book.test-helper.ts';
import { localRunner } from '../../../pipeline/run-locally.ts';

const runIn = (files) => {
  const run = localRunner(writeSample(files));
  return (request, signal = new AbortController().signal) =>
    run({ language: 'rust', request: { edition: '2024', ...request } }, signal);
};

test("current Rust runs, with threads, unwinding and the book's crates", async () => {
  const run = runIn({
    'Cargo.toml': '[dependencies]\nunits = { path = "units" }',
    'units/Cargo.toml': '[package]\nname = "units"\nversion = "0.1.0"\nedition = "2021"',
    'units/src/lib.rs': 'pub const N: u8 = 1;',
  });
  const reply = await run({
    code: 'fn sum() -> u8 { if let Some(n) = Some(units::N) && n > 0 { n + shapes::N } else { 0 } }',
    tests: `#[test] fn adds() { print!("adding"); assert_eq!(std::thread::spawn(sum).join().unwrap(), 3); }
      #[test] fn catches() { eprintln!("catching"); assert!(std::panic::catch_unwind(|| panic!()).is_err()); }`,
    uses: [{ name: 'shapes', type: 'lib', edition: '2021', source: 'pub const N: u8 = 2;', uses: [] }],
  });
  expect(reply).toMatchObject({
    by: expect.stringMatching(/^rustc 1\./),
    result: {
      outcome: 'ran',
      tests: [
        { passed: true, stdout: 'adding' },
        { passed: true, stderr: 'catching\n' },
      ],
    },
  });
});

test("a deep recursion and the book's time limit each get their own message, and later tests are not failed", async () => {
  const { result } = await runIn({ 'book.yaml': 'limits: { seconds: 2 }' })({
    code: '#[allow(unconditional_recursion)] fn down(n: u64) -> u64 { down(n) + 1 }',
    tests:
      '#[test] fn deep() { down(0); }\n#[test] fn slow() { println!("begun"); loop { std::thread::park() } }\n#[test] fn last() {}',
  });
  expect(result).toMatchObject({
    outcome: 'stopped',
    tests: [
      { message: expect.stringContaining('stack overflowed') },
      { message: expect.stringContaining('after 2 seconds'), stdout: 'begun\n' },
      { wasNotRun: true },
    ],
  });
});

test("an error is placed in the learner's code, and a malformed request is refused", async () => {
  const run = runIn({});
  const { result } = await run({ prelude: 'struct Given;\n', code: 'fn main() { let _: u8 = Given; }' });
  expect([result.outcome, result.diagnostics]).toEqual(['rejected', expect.stringContaining('--> main.rs:1:25')]);
  expect(await run({ code: '', edition: '2021 --other' })).toEqual({ error: 'The request is malformed.' });
});

test('a run that is stopped ends its process', async () => {
  const file = join(writeSample({}), 'pid');
  const code = `fn main() { std::fs::write(${JSON.stringify(file)}, std::process::id().to_string()).unwrap(); loop { std::thread::park() } }`;
  const abort = new AbortController();
  const running = runIn({ 'book.yaml': 'limits: { seconds: 600 }' })({ code }, abort.signal);
  await vi.waitUntil(() => existsSync(file) && readFileSync(file, 'utf8'), { timeout: 60_000 });
  abort.abort();
  await expect(running).rejects.toThrow('aborted');
  expect(() => process.kill(Number(readFileSync(file, 'utf8')), 0)).toThrow('ESRCH');
});
