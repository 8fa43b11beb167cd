import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { programOf } from '../../../book/listings/listing.ts';
import { listing, testBook } from '../../../prove/listings.test-helper.ts';
import { Sandbox } from '../../../prove/sandbox/sandbox.ts';
import { canShare } from './shareable.ts';

const main = (body, items = '') => `${items}\nfn main() {\n    ${body}\n}`;
const show = (value, items = '') => main(`println!("{:?}", ${value});`, items);

/** Each of these would behave differently as a module, or would change how its neighbours behave. */
const NOT_SHAREABLE = {
  type_name: show('std::any::type_name::<A>()', 'pub struct A;'),
  'a raw identifier': show('std::any::r#type_name::<A>().len()', 'pub struct A;'),
  type_name_of_val: show('std::any::type_name_of_val(&|| 1).len()'),
  TypeId: show('std::any::TypeId::of::<A>()', 'pub struct A;'),
  PhantomData: show('format!("{:?}", std::marker::PhantomData::<A>).len()', 'pub struct A;'),
  module_path: show('module_path!().len()'),
  file: show('file!().len()'),
  Location: show('std::panic::Location::caller().file().len()'),
  'a panic hook': main('std::panic::set_hook(Box::new(|info| println!("{}", info.to_string().len()))); panic!();'),
  'crate::': show('crate::ONE', 'const ONE: u8 = 1;'),
  $crate: show('one!()', 'const ONE: u8 = 1; macro_rules! one { () => { $crate::ONE } }'),
  'super at the root': show('1', '#[allow(unused)] use super::*;'),
  'pub(super) at the root': show('ONE', 'pub(super) const ONE: u8 = 1;'),
  macro_export: show('one!()', '#[macro_export] macro_rules! one { () => { 1 } }'),
  macro_use: show('one!()', '#[macro_use] mod m { macro_rules! one { () => { 1 } } }'),
  no_std: show('1', '#![no_std]'),
  feature: show('1', '#![feature(never_type)]'),
  cfg_attr: show('1', '#![cfg_attr(all(), recursion_limit = "1")]'),
  no_mangle: show('1', '#[unsafe(no_mangle)] fn shared_symbol() {}'),
  global_allocator: show('1', '#[global_allocator] static A: std::alloc::System = std::alloc::System;'),
  'extern crate': show('alloc::vec![1]', 'extern crate alloc;'),
  args: show('std::env::args().count()'),
  current_exe: show('std::env::current_exe().unwrap().file_stem()'),
  'track_caller on main': '#[track_caller] fn main() {}',
  'a generic main': 'fn main<const N: usize>() {}',
  'a bounded main': 'fn main() -> () where u8: Copy {}',
  'an async main': 'async fn main() {}',
  'a main that is no function': '#[allow(non_upper_case_globals)] const main: fn() = || {};',
  'a dangling attribute': 'fn main() {}\n#[inline]',
  'a dangling doc comment': 'fn main() {}\n/// Nothing follows.',
  'an unclosed brace': 'fn main() { {}',
  'a leaking impl': show('1', 'pub struct A; impl std::ops::Add<A> for () { type Output = (); fn add(self, _: A) {} }'),
  'a leaking impl in a macro': show('1', 'macro_rules! m { ($t:ty) => { impl From<A> for $t {} } } struct A;'),
  'confusable names': show('α', 'const α: u8 = 1;'),
};

/** These go into shared crates, and are the most likely to behave differently there. */
const SHARED = {
  'lines and columns': show('(line!(), column!())'),
  'a panic': main('println!("before");\n    None::<u8>.unwrap();'),
  'dbg!': main('dbg!(1 + 1);'),
  overflow: main('let byte: u8 = "255".parse().unwrap(); println!("{}", byte + 1);'),
  'an Err from main': 'fn main() -> Result<(), String> { Err("no".into()) }',
  'an exit code': 'fn main() -> std::process::ExitCode { print!("unended"); 7.into() }',
  'a main that never returns': 'fn main() -> ! { eprint!("unended"); std::process::exit(3) }',
  'an abort': main('println!("before"); std::process::abort();'),
  'Debug output': show('(A(1), std::thread::current().name())', '#[derive(Debug)] pub struct A(pub u8);'),
  'dead code, public and private': main('', 'pub fn a() {}\npub(crate) fn b() {}\nfn c() {}\nmod m { pub fn d() {} }'),
  'an allowance that must not spread': main('let x = 1;', '#![allow(unused)]'),
  'file! in disguise': show('call!(file)', 'macro_rules! call { ($m:ident) => { $m!() } }'),
  'an error that names a type': main('let _: u8 = A;', 'struct A;'),
  'an error after monomorphisation': main('f::<0>();', 'fn f<const N: u8>() { const { assert!(N > 0) } }'),
  "a neighbour's macro": show('call!(line)'),
};
const CAPTURE = main(
  'let pair = (String::new(), 1u8); let f = move || pair.1; println!("{}", size_of_val(&f)); f();',
  'use std::mem::size_of_val;',
);

const rustc = join(spawnSync('rustc', ['--print=sysroot'], { encoding: 'utf8' }).stdout.trim(), 'bin', 'rustc');
const headlines = (text) => text.match(/^(error|warning)\b(?!: (aborting|\d+ warning)).*/gm) ?? [];

/** The result of running rustc and the program directly, without Proofbook. */
function runDirectly(book, subject) {
  book.write('main.rs', programOf(subject));
  const options = { cwd: book.root, encoding: 'utf8', env: { ...process.env, RUST_BACKTRACE: '0' } };
  const built = spawnSync(rustc, ['main.rs', `--edition=${subject.options.edition}`], options);
  const messages = headlines(built.stderr);
  if (built.status !== 0) return { succeeds: false, messages, stdout: '', stderr: '' };
  const { status, stdout, stderr } = spawnSync(join(book.root, 'main'), options);
  const steady = stderr.replace(/^\n(thread 'main') \(\d+\)/, '$1').replace(/^note: run with.*\n/m, '');
  return { succeeds: status === 0, messages, stdout, stderr: steady };
}

const jobOf = (source, fields = {}) => ({ source, options: { uses: [], edition: '2024', ...fields } });
const compiledFiles = (spy) => spy.mock.calls.map(([, args]) => args.find((arg) => arg.endsWith('.rs')));

afterEach(() => vi.restoreAllMocks());

describe('sharing a crate', () => {
  test.each(Object.entries(NOT_SHAREABLE))('is refused to a listing with %s', (_, source) => {
    expect(canShare(jobOf(source), [])).toBe(false);
  });

  test.each(Object.entries(SHARED))('is open to a listing with %s', (_, source) => {
    expect(canShare(jobOf(source), [])).toBe(true);
  });

  test('is refused for what a fence or a dependency says', () => {
    const source = show('shapes::ONE');
    expect(canShare(jobOf(source), [])).toBe(true);
    expect(canShare(jobOf(source), ['shapes'])).toBe(false);
    expect(canShare(jobOf(source, { edition: '2015' }), [])).toBe(false);
    expect(canShare(jobOf(source, { standalone: true }), [])).toBe(false);
  });

  test('gives the results of plain rustc', { timeout: 240_000 }, async () => {
    const book = testBook();
    const listings = [
      ...[...Object.values(SHARED), ...Object.values(NOT_SHAREABLE), CAPTURE].map((code) => listing(code)),
      listing(CAPTURE, { edition: '2018' }),
      listing(show('[1].into_iter().next().map(|item| std::mem::size_of_val(&item))'), { edition: '2018' }),
    ];
    const { verdicts, problems } = await book.prove(listings);
    for (const subject of listings) {
      const { outcome, diagnostics, stdout, stderr } = verdicts.get(subject);
      const warnings = problems.filter(({ at, rule }) => at === subject.at && rule === 'compiler-warning');
      const messages = headlines([diagnostics, ...warnings.map(({ detail }) => detail)].join('\n'));
      expect({ succeeds: outcome === 'ran', messages, stdout, stderr }, programOf(subject)).toEqual(
        runDirectly(book, subject),
      );
    }
  });

  test('goes on when one listing is broken and another floods its output', { timeout: 120_000 }, async () => {
    const compile = vi.spyOn(Sandbox.prototype, 'compile');
    const sound = Array.from({ length: 12 }, (_, index) => listing(show(index)));
    const [broken, flood] = [listing(show('missing')), listing(main('loop { println!("more"); }'))];
    const { verdicts } = await testBook().prove([...sound.slice(0, 6), broken, flood, ...sound.slice(6)]);
    expect(sound.map((each) => verdicts.get(each).stdout)).toEqual(sound.map((_, index) => `${index}\n`));
    expect([verdicts.get(broken).errorCodes, verdicts.get(flood).outcome]).toEqual([['E0425'], 'stopped']);
    expect(compiledFiles(compile).sort()).toEqual(['main.rs', 'main.rs', 'proofbook_shared.rs', 'proofbook_shared.rs']);
  });
});
