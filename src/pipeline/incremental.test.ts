import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { authorsBook, fence } from './book.test-helper.ts';

/** A book is a number for each of these, and an edit changes one number. */
const PARTS = [
  'library',
  'base',
  'module',
  'included',
  'feature',
  'data',
  'helper',
  'stdin',
  'limit',
  'edition',
  'claim',
  'test',
  'order',
];

function filesOf(it) {
  const listings = [
    fence('rust,lib crate=shapes', `pub const SIDES: u8 = ${it.library};`) +
      fence('rust', 'print!("{}", shapes::SIDES);'),
    fence('rust id=base', `const BASE: u8 = ${it.base};\nlet _ = BASE;`) +
      fence('rust continues=base', 'print!("{BASE}");') +
      fence('output', '1'),
    fence('rust', 'print!("{} {} {}", units::target::N, units::DATA, units::METRIC);'),
    fence(['rust', 'rust,no_run', 'rust,compile_fail'][it.claim], 'let gen = 1; assert!(gen == 1);'),
    fence('rust', `#[test] fn one() { assert_eq!(1, ${it.test}); }`),
    fence('js run files="../data.txt"', `console.log(require('fs').readFileSync('data.txt', 'utf8').repeat(600));`),
    fence('calc run', '') + fence('stdin', String(it.stdin)),
  ];
  return {
    'chapters/a.md': [...listings.slice(it.order), ...listings.slice(0, it.order)].join(''),
    'book.yaml': JSON.stringify({
      rust: { edition: [2018, 2021, 2024][it.edition] },
      limits: { outputKilobytes: [64, 1, 2][it.limit] },
      languages: { calc: { command: 'node ./tools/run.cjs' } },
    }),
    'Cargo.toml': `[dependencies]\nunits = { path = "units", features = [${it.feature ? '"metric"' : ''}] }`,
    'units/Cargo.toml': '[package]\nname = "units"\nversion = "0.1.0"\nedition = "2021"\n[features]\nmetric = []',
    'units/src/lib.rs': `pub mod target;\npub const DATA: &str = include_str!("../../n.txt");\npub const METRIC: bool = cfg!(feature = "metric");`,
    'units/src/target/mod.rs': `pub const N: u8 = ${it.module};`,
    'n.txt': String(it.included),
    'data.txt': 'x'.repeat(it.data + 1),
    'tools/run.cjs': `console.log(require('./helper.cjs'), require('fs').readFileSync(0, 'utf8'));`,
    'tools/helper.cjs': `module.exports = ${it.helper};`,
  };
}

test('after any edits, an incremental check says what a fresh one does', async () => {
  const start = fc.record(Object.fromEntries(PARTS.map((part) => [part, fc.nat(2)])));
  // Every part is edited once, in a random order, a few at a time.
  const edits = fc.shuffledSubarray(PARTS, { minLength: PARTS.length });
  const property = fc.asyncProperty(start, edits, async (numbers, parts) => {
    let state = numbers;
    const book = authorsBook(filesOf(state));
    await book.check();
    for (let index = 0; index < parts.length; index += 3) {
      const before = filesOf(state);
      for (const part of parts.slice(index, index + 3)) state = { ...state, [part]: (state[part] + 1) % 3 };
      book.write(Object.fromEntries(Object.entries(filesOf(state)).filter(([file, text]) => before[file] !== text)));
      const incremental = await book.check();

      const copy = authorsBook({});
      cpSync(book.root, copy.root, { recursive: true, filter: (path) => !path.endsWith('.proofbook') });
      rmSync(join(copy.root, 'proofbook.lock'));
      const fresh = await copy.check({ fresh: true });
      expect([incremental.shown, incremental.found]).toEqual([fresh.shown, fresh.found]);
      expect(book.read('proofbook.lock')).toBe(copy.read('proofbook.lock'));
    }
  });
  await fc.assert(property, { seed: 12, numRuns: 2, endOnFailure: true });
}, 300_000);
