// A record stands only for as long as all that it depends on is unchanged.
import { spawnSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { authorsBook, fence } from './book.test-helper.ts';

const TOOL = {
  'book.yaml': 'languages: { calc: { command: "node ./tools/run.cjs {file}" } }',
  'tools/run.cjs': `console.log(require('./helper.cjs') + require('../rate.json'));`,
  'tools/helper.cjs': 'module.exports = 1;',
  'rate.json': '10',
};

test("a configured language's helper is an input, and so is a file that book.yaml names", async () => {
  const book = authorsBook({
    ...TOOL,
    'book.yaml': `${TOOL['book.yaml']}\nfiles: rate.json`,
    'chapters/a.md': fence('calc run', ''),
  });
  const printed = async () => (await book.check()).shown[0].stdout;
  expect(await printed()).toBe('11\n');
  book.write({ 'tools/helper.cjs': 'module.exports = 2;' });
  expect(await printed()).toBe('12\n');
  book.write({ 'rate.json': '20' });
  expect(await printed()).toBe('22\n');
});

test('a lower limit proves again', async () => {
  const book = authorsBook({ 'chapters/a.md': fence('js run', 'console.log("x".repeat(2000));') });
  expect((await book.check()).found).toEqual([]);
  book.write({ 'book.yaml': 'limits: { outputKilobytes: 1 }' });
  expect((await book.check()).found).toEqual(['chapters/a.md:1 limit-exceeded']);
});

test('a change to the toolchain file asks for a proof, and strips no record where there is no compiler', async () => {
  const book = authorsBook({ 'chapters/a.md': fence('rust', 'let _ = 1;') });
  await book.check();
  const lock = book.read('proofbook.lock');
  book.write({ 'rust-toolchain.toml': '[toolchain]\nchannel = "nightly"' });
  expect((await book.check({ noTools: true })).found).toEqual(['chapters/a.md:1 missing-tool']);
  expect(book.read('proofbook.lock')).toBe(lock);
});

test('a record that breaks its claim or its exercise is tried again, and stands where there is no tool', async () => {
  const book = authorsBook({});
  const installed = join(book.root, 'installed');
  const code = `assert!(std::path::Path::new(${JSON.stringify(installed)}).exists());`;
  const gaps = 'gaps: { n: { right: ["1"], wrong: ["2"] } }\noutput: "1"';
  book.write({
    'chapters/a.md': fence('rust', code),
    'exercises/a/q.md': `---\ntitle: Q\nkind: fill\n${gaps}\n---\n\n${fence('rust', `${code} print!("{}", __n__);`)}`,
  });
  const { found } = await book.check();
  expect(found).toEqual(['chapters/a.md:1 unexpected-panic', 'exercises/a/q.md:8 exercise-key']);
  writeFileSync(installed, '');
  expect((await book.check({ noTools: true })).found).toEqual(found);
  expect((await book.check()).found).toEqual([]);
});

test('`--fresh --frozen` finds a message that was edited in the lock', async () => {
  const book = authorsBook({ 'chapters/a.md': fence('rust,compile_fail,E0308', 'let _: i32 = "a";') });
  await book.check();
  expect((await book.check({ fresh: true, frozen: true })).found).toEqual([]);
  book.write({ 'proofbook.lock': book.read('proofbook.lock').replace('mismatched types', 'wrong types') });
  expect((await book.check({ fresh: true, frozen: true })).found).toEqual(['chapters/a.md:1 lock-outdated']);
});

describe('a lock of version 1', () => {
  function releasedBook() {
    const book = authorsBook({});
    cpSync(join(import.meta.dirname, '../../e2e/fixtures/release-1/book'), book.root, { recursive: true });
    rmSync(join(book.root, 'exercises'), { recursive: true });
    book.write({ 'book.yaml': book.read('book.yaml').replace(/^plan:\n(?: .*\n)*/m, '') });
    return book;
  }

  test('is used under --frozen, and proved again otherwise, as far as the tools are there', async () => {
    const book = releasedBook();
    const frozen = await book.check({ frozen: true });
    expect(frozen.stats.proved).toBe(0);
    // Node is the only tool that needs no PATH.
    const first = await book.check({ noTools: true });
    expect(first.stats).toMatchObject({ proved: 2, unchecked: frozen.stats.unchecked });
    expect(JSON.parse(book.read('proofbook.lock')).version).toBe(2);
    const second = await book.check({ noTools: true });
    expect([second.stats.proved, second.shown, second.found]).toEqual([0, first.shown, frozen.found]);
  });

  test('does not vouch for tests that it never ran, and its paths are not held against it', async () => {
    const book = authorsBook({
      'chapters/a.md':
        fence('rust', '#[test] fn fails() { panic!() }') + fence('js run', 'console.log(process.cwd());'),
      'proofbook.lock': JSON.stringify({
        version: 1,
        results: {
          'rust:8509c83341624a138b03c6df': { outcome: 'ran', compiler: 'rustc 1.95.0' },
          'javascript:cc335bebbb04b9e5d3de8be8': { outcome: 'ran', compiler: 'Node 24.0.0', stdout: ['.', ''] },
        },
      }),
    });
    expect((await book.check({ frozen: true })).shown[0]).toMatchObject({ outcome: 'ran', tests: 'unchecked' });
    expect((await book.check({ frozen: true, fresh: true })).found).toEqual(['chapters/a.md:1 run-failed']);
  });
});

describe.runIf(spawnSync('git', ['--version']).status === 0)('two branches', () => {
  test.each([[[]], [['--diff3']], [['--union']]])(
    'that each add listings merge with no compiler, with %j',
    async (flags) => {
      const listings = (...numbers) => numbers.map((number) => fence('calc run', String(number))).join('');
      const book = authorsBook(TOOL);
      const lockOf = async (name, ...numbers) => {
        book.write({ 'chapters/a.md': listings(...numbers) });
        await book.check();
        book.write({ [name]: book.read('proofbook.lock') });
      };
      await lockOf('base', 0);
      await lockOf('theirs', 0, 1, 2, 3);
      await lockOf('ours', 0, 4, 5, 6);
      const merged = spawnSync('git', ['merge-file', '-p', ...flags, 'ours', 'base', 'theirs'], {
        cwd: book.root,
        encoding: 'utf8',
      });
      book.write({ 'proofbook.lock': merged.stdout, 'chapters/a.md': listings(0, 1, 2, 3, 4, 5, 6) });

      if (merged.status > 0)
        expect((await book.check({ frozen: true })).problems).toMatchObject([
          { rule: 'lock-conflict', severity: 'error' },
        ]);
      expect(await book.check({ noTools: true })).toMatchObject({ found: [], stats: { recorded: 7 } });
      expect(Object.keys(JSON.parse(book.read('proofbook.lock')).results)).toHaveLength(7);
    },
  );
});
