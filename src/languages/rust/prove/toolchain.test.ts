import { describe, expect, test } from 'vitest';
import { listing, testBook } from '../../../prove/listings.test-helper.ts';
import { HOST_ARCH } from './host.ts';

const main = (body, fields) => listing(`# fn main() {\n${body}\n# }`, fields);
const failing = (body, ...errorCodes) => main(body, { claim: 'rejected', errorCodes });
const rulesOf = (listings, problems) =>
  listings.map(({ at }) => problems.flatMap((problem) => (problem.at === at ? [problem.rule] : [])).join());

describe('Rust listings', { timeout: 120_000 }, () => {
  test('have their claims judged, and again when the verdicts come from the lock', async () => {
    const cases = [
      [main('println!("hi");'), ''],
      [main('loop {}', { claim: 'compiles' }), ''],
      [main('panic!("boom");', { claim: 'throws' }), ''],
      [failing('let _: u8 = "";', 'E0308'), ''],
      [failing('let _: u8 = "";'), ''],
      [failing('fn f<const N: u8>() { const { assert!(N > 0) } } f::<0>();', 'E0080'), ''],
      [failing('let _: u8 = "";', 'E0277'), 'wrong-error-code'],
      [failing('let _: u8 = ""; missing();', 'E0308'), 'wrong-error-code'],
      [failing('let unused = 1;'), 'unexpected-success'],
      [main('missing();'), 'compile-error'],
      [main('panic!("boom");'), 'unexpected-panic'],
      [main('std::process::exit(101);', { claim: 'throws' }), 'missing-panic'],
      [main('std::process::exit(101);'), 'run-failed'],
      [main('let unused = 2;'), 'compiler-warning'],
      [listing('^ use std::fmt;\n^ fn inherited() {}\nfn main() {}'), ''],
      [main('missing();', { claim: 'ignore' }), ''],
      [main('missing();', { arch: HOST_ARCH === 'avr' ? 'x86' : 'avr' }), ''],
      [main('missing();', { ignoredTargets: ['-'] }), ''],
    ];
    const listings = cases.map(([subject]) => subject);
    const book = testBook();
    const first = await book.prove(listings);
    expect(rulesOf(listings, first.problems)).toEqual(cases.map(([, rule]) => rule));
    expect(first.stats).toEqual({ proved: 15, recorded: 0, unchecked: 3 });
    expect(first.verdicts.get(listings[2]).stderr).toBe("thread 'main' panicked at main.rs:1:1:\nboom\n");
    expect(first.verdicts.get(listings[3]).diagnostics).toMatch(
      /^error\[E0308].*\n --> main.rs:1:13\n {2}\|\n1 \| let/,
    );
    expect(book.lock()).not.toMatch(/proofbook-|rustup|\/rustc\//);

    const second = await book.prove(listings, { noProve: true });
    expect(second).toEqual({ ...first, stats: { proved: 0, recorded: 15, unchecked: 3 } });
  });

  test('run whatever kind and name they give their crate', async () => {
    const subject = listing('#![crate_type = "lib"]\n#![crate_name = "other"]\nfn main() { print!(module_path!()); }');
    const { problems, verdicts } = await testBook().prove([subject]);
    expect([problems, verdicts.get(subject).stdout]).toEqual([[], 'other']);
  });

  test('cannot satisfy compile_fail by failing to link', async () => {
    const subject = failing('unsafe extern "C" { fn no_such_symbol(); } unsafe { no_such_symbol() }');
    const { problems } = await testBook().prove([subject]);
    expect(problems.map(({ rule }) => rule)).toEqual(['unexpected-success']);
  });

  test('can be tests, and probes are not judged', async () => {
    const tests = listing('# fn hidden() {}\n#[test] fn good() {}\n#[test] fn bad() { panic!("no") }', {
      testHarness: true,
    });
    const probes = [tests, main('missing();')];
    const { verdicts, problems } = await testBook().prove([], {}, { probes });
    expect([problems, probes.map((probe) => verdicts.get(probe).outcome)]).toEqual([[], ['failed', 'rejected']]);
    expect(verdicts.get(tests).stdout).toContain("thread 'bad' panicked at main.rs:2:20:\nno\n");
    expect(verdicts.get(tests).stdout).toMatch(/1 passed; 1 failed;.* 0 filtered out\n/);
  });

  test('can be crates that later listings use', async () => {
    const library = (code, uses = []) =>
      listing(code, { claim: 'compiles', crate: { name: 'shapes', type: 'lib' }, title: 'src/lib.rs', uses });
    const macros = listing(
      'use proc_macro::TokenStream;\n#[proc_macro] pub fn four(_: TokenStream) -> TokenStream { "4".parse().unwrap() }',
      { claim: 'compiles', crate: { name: 'macros', type: 'proc-macro' } },
    );
    const shapes = library('# // Hidden.\nfn secret() {}\npub fn sides() -> u8 { secret(); macros::four!() }', [
      macros,
    ]);
    const user = main('println!("{}", shapes::sides());', { uses: [shapes] });
    const intruding = (used) => main('shapes::secret();', { claim: 'rejected', errorCodes: ['E0603'], uses: [used] });
    const intruder = intruding(shapes);
    const book = testBook();
    const { verdicts, problems } = await book.prove([macros, shapes, user, intruder]);
    expect([problems, verdicts.get(user).stdout]).toEqual([[], '4\n']);
    expect(verdicts.get(intruder).diagnostics).toMatch(/--> src\/lib.rs:1:1\n {2}\|\n1 \| fn secret/);

    const broken = library('pub fn');
    const listings = [macros, broken, intruding(broken)];
    const after = await book.prove(listings);
    expect(rulesOf(listings, after.problems)).toEqual(['', 'compile-error', 'broken-dependency']);
  });

  test('can use the dependencies in Cargo.toml, and are proved again when those change', async () => {
    const book = testBook();
    book.write('Cargo.toml', '[dependencies]\nthe-answer = { path = "answer" }\n');
    book.write('answer/Cargo.toml', '[package]\nname = "the-answer"\nversion = "1.0.0"\nedition = "2021"\n');
    book.write('answer/src/lib.rs', 'pub fn get() -> u8 { panic!("41") }');
    const listings = [main('the_answer::get();', { claim: 'throws' }), failing('missing();')];
    const first = await book.prove(listings);
    expect(first.problems).toEqual([]);
    expect(first.verdicts.get(listings[0]).stderr).toMatch(/ at answer.src.lib.rs:1:22:\n41/);

    book.write('answer/src/lib.rs', 'pub fn get(');
    const second = await book.prove(listings);
    expect(second.problems).toMatchObject([{ rule: 'cargo-failure', at: { file: 'Cargo.toml' } }]);
    expect(second.stats).toEqual({ proved: 0, recorded: 1, unchecked: 1 });
  });

  test.each([
    ['[dependencies]\nbroken', 2],
    ['[dependencies]\ngone = { path = "gone" }', 1],
  ])('are not proved with the Cargo.toml %j', async (manifest, line) => {
    const book = testBook();
    book.write('Cargo.toml', manifest);
    const { problems } = await book.prove([main('')]);
    expect(problems).toMatchObject([{ rule: 'bad-cargo-manifest', at: { file: 'Cargo.toml', line } }]);
  });
});

test('a late error keeps the note that names the call behind it', async () => {
  const late = failing('fn f<const N: u8>() { const { assert!(N > 0) } } f::<0>();', 'E0080');
  const { verdicts } = await testBook().prove([late]);
  expect(verdicts.get(late).diagnostics).toMatch(
    /^note: the above error was encountered while instantiating `fn .*f::<0>`/m,
  );
});
