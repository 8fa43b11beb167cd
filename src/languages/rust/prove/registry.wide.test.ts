import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { authorsBook, fence } from '../../../pipeline/book.test-helper.ts';

const TABLES = `
[features]
default = ["dep:thiserror"]
[dependencies]
serde = { version = "1", features = ["derive"] }
thiserror = { version = "2", optional = true }
tokio = { version = "1", features = ["rt", "macros"] }
[dev-dependencies]
rand = "0.9"
json = { package = "serde_json", version = "1" }
`;

/** Some are wrong on purpose, so that agreeing on a failure is tested too. */
const LISTINGS = [
  [
    '',
    '#[derive(serde::Serialize)] struct P { x: u8 }\nassert_eq!(json::to_string(&P { x: 1 }).unwrap(), r#"{"x":1}"#);',
  ],
  ['', '#[derive(Debug, thiserror::Error)] #[error("no {0}")] struct No(u8);\nassert_eq!(No(1).to_string(), "no 1");'],
  ['', 'use rand::{Rng, SeedableRng};\nassert!(rand::rngs::StdRng::seed_from_u64(1).random_range(0..6) < 6);'],
  [
    '',
    '#[tokio::main(flavor = "current_thread")]\nasync fn main() { assert_eq!(tokio::spawn(async { 1 }).await.unwrap(), 1); }',
  ],
  [',compile_fail', 'let _ = tokio::time::sleep(std::time::Duration::ZERO);'],
  [',compile_fail', 'let _: Option<syn::Type> = None;'],
  [',compile_fail', 'let _: u8 = rand::random();'],
  ['', 'let _ = serde_json::json!(1);'],
  [',should_panic', 'json::from_str::<u8>("1").unwrap();'],
];

test('serde, thiserror, rand and tokio give the verdicts that `cargo test --doc` gives', async () => {
  const chapter = LISTINGS.map(([words, code]) => fence(`rust${words}`, code)).join('');
  const book = authorsBook({
    'Cargo.toml': `[package]\nname = "book"\nversion = "0.1.0"\nedition = "2024"\n${TABLES}`,
    'src/lib.rs': '#![doc = include_str!("../chapters/a.md")]',
    'chapters/a.md': chapter,
    'chapters/b.md': fence('rust', '#[tokio::test] async fn yields() { tokio::task::yield_now().await; }'),
  });
  const env = { ...process.env, CARGO_TARGET_DIR: join(book.root, 'target') };
  const cargo = spawnSync('cargo', ['test', '--doc'], { cwd: book.root, env, encoding: 'utf8' });
  const failed = [...cargo.stdout.matchAll(/\(line (\d+)\).* \.\.\. FAILED/g)]
    .map(([, line]) => Number(line))
    .sort((a, b) => a - b);
  expect(failed, cargo.stderr).toHaveLength(3);

  const expectSameAsCargo = async () => {
    const { problems, shown } = await book.check();
    expect(problems.filter(({ severity }) => severity === 'error').map(({ at }) => at.line)).toEqual(failed);
    expect(shown[0].packages.toSorted()).toEqual([
      expect.stringMatching(/^json 1\./),
      expect.stringMatching(/^serde 1\./),
    ]);
    expect(shown.at(-1).tests).toBe('passed');
  };
  await expectSameAsCargo();
  book.write({ 'Cargo.toml': TABLES });
  await expectSameAsCargo();
});
