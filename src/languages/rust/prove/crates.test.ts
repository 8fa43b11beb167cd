// A book's crates behave as they do under `cargo test --doc`.
import { existsSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { authorsBook, fence } from '../../../pipeline/book.test-helper.ts';
import { Pipeline } from '../../../pipeline/pipeline.ts';
import { projectOf } from '../../../pipeline/project.ts';

afterEach(() => vi.unstubAllEnvs());

const manifest = (name, rest = '') => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${rest}`;
const crate = (name, code, rest) => ({ [`${name}/Cargo.toml`]: manifest(name, rest), [`${name}/src/lib.rs`]: code });
const printing = (...values) => values.map((value) => fence('rust', `print!("{}", ${value});`)).join('');

async function printed(book, options) {
  const { found, shown, problems } = await book.check(options);
  expect(found, problems[0]?.detail).toEqual([]);
  return shown.map(({ stdout }) => stdout);
}

test("a crate that a macro also uses is linked with the book's features, not the macro's", async () => {
  const book = authorsBook({
    'Cargo.toml': '[dependencies]\nunits = { path = "units", features = ["metric"] }\nmac = { path = "mac" }',
    ...crate('units', 'pub const METRIC: bool = cfg!(feature = "metric");', '[features]\nmetric = []'),
    ...crate('mac', '', '[lib]\nproc-macro = true\n[dependencies]\nunits = { path = "../units" }'),
    'chapters/a.md': printing('units::METRIC'),
  });
  expect(await printed(book)).toEqual(['true']);
});

test.each([
  ['a library', { 'src/lib.rs': '' }],
  ['no library', {}],
  ['a library without doctests', { 'src/lib.rs': '' }, '[lib]\ncrate-type = ["cdylib"]\n'],
])(
  "a package with %s gives its default features, its dev-dependencies and Cargo's configuration",
  async (_, files, lib = '') => {
    vi.stubEnv('RUSTFLAGS', '--cfg personal');
    const tables =
      '[features]\ndefault = ["one"]\n[dependencies]\none = { path = "one", optional = true }\n[dev-dependencies]\nother = { path = "two", package = "two" }';
    const book = authorsBook({
      ...files,
      'Cargo.toml': manifest('book', lib + tables),
      '.cargo/config.toml': '[build]\nbuild-dir = "elsewhere"\nrustflags = ["--cfg", "ours"]\n[env]\nCOURSE = "traits"',
      ...crate('one', 'pub const N: u8 = 1;'),
      ...crate('two', 'pub const FLAGS: bool = cfg!(ours) && !cfg!(personal);'),
      'chapters/a.md': printing(
        'one::N',
        'other::FLAGS',
        'cfg!(feature = "one")',
        'cfg!(feature = "default")',
        'env!("COURSE")',
        'env!("CARGO_MANIFEST_DIR")',
      ),
    });
    expect(await printed(book)).toEqual(['1', 'true', 'true', 'true', 'traits', '/home/reader/book']);
    expect(existsSync(join(book.root, 'Cargo.lock'))).toBe(false);
  },
);

test('every file that went into a listing is an input, whatever its time says, and prose is none', async () => {
  const book = authorsBook({
    'Cargo.toml': manifest('book', '[dependencies]\nmade = { path = "made" }'),
    'src/lib.rs': 'pub mod target;\npub const DATA: &str = include_str!("../data/n.txt");',
    'src/target/mod.rs': 'pub const N: u8 = 1;',
    'data/n.txt': '1',
    'data/own.txt': '1',
    'data/late.txt': '1',
    ...crate('made', 'pub const N: &str = env!("N");'),
    'made/build.rs': 'fn main() { println!("cargo:rustc-env=N={}", std::fs::read_to_string("n.txt").unwrap()); }',
    'made/n.txt': '1',
    'chapters/a.md': printing(
      'book::target::N',
      'book::DATA',
      'made::N',
      'include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/data/", "own.txt"))',
      'std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/data/late.txt")).unwrap()',
    ),
  });
  const expected = ['1', '1', '1', '1', '1'];
  expect(await printed(book)).toEqual(expected);
  book.write({ 'chapters/b.md': 'Prose.' });
  expect((await book.check({ noTools: true })).found).toEqual([]);

  for (const [index, file] of [
    'src/target/mod.rs',
    'data/n.txt',
    'made/n.txt',
    'data/own.txt',
    'data/late.txt',
  ].entries()) {
    book.write({ [file]: book.read(file).replace('1', '2') });
    utimesSync(join(book.root, file), 1000, 1000);
    expected[index] = '2';
    expect(await printed(book), file).toEqual(expected);
  }
});

test("the book's own build script sets what a listing sees", async () => {
  const script = (name) => `fn main() { println!("cargo:rustc-cfg=${name}"); }`;
  const book = authorsBook({
    'Cargo.toml': manifest('book'),
    'src/lib.rs': '',
    'build.rs': script('fast'),
    'chapters/a.md': printing('cfg!(fast)'),
  });
  expect(await printed(book)).toEqual(['true']);
  book.write({ 'build.rs': script('slow') });
  expect(await printed(book)).toEqual(['false']);
});

test('a broken Cargo configuration is reported at its line', async () => {
  const book = authorsBook({
    'Cargo.toml': '',
    '.cargo/config.toml': '[build]\nbroken',
    'chapters/a.md': printing('1'),
  });
  expect((await book.check()).found).toEqual(['.cargo/config.toml:2 bad-cargo-manifest']);
});

test("a book inside its crate's repository shows no path of this machine, and its own prose is no input", async () => {
  const repository = authorsBook({
    'Cargo.toml': manifest('outer'),
    'src/lib.rs': 'pub fn fail() { println!("{}", file!()); panic!() }\npub fn copy<T: Copy>(_: T) {}',
    'book/Cargo.toml': '[dependencies]\nouter = { path = ".." }',
    'book/chapters/a.md':
      fence('rust,should_panic', 'outer::fail();') + fence('rust,compile_fail', 'outer::copy(String::new());'),
  });
  const root = join(repository.root, 'book');
  const check = () => new Pipeline(projectOf(root, {}, { folder: root, pagesDir: root })).check();
  const [panics, rejected] = (await check()).verdicts.values();
  expect([panics.stdout, panics.stderr]).toEqual([
    '/home/reader/src/lib.rs\n',
    expect.stringContaining('at ../src/lib.rs:1:'),
  ]);
  expect(rejected.diagnostics).toContain('--> ../src/lib.rs:2:');
  repository.write({ 'book/chapters/b.md': 'Prose.' });
  expect((await check()).stats.proved).toBe(0);
});
