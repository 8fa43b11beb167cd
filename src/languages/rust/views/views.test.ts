import { describe, expect, test } from 'vitest';
import { authorsBook, fence } from '../../../pipeline/book.test-helper.ts';
import { renderSample } from '../../../pipeline/rendered-sample.test-helper.ts';

const QUIET = { 'book.yaml': 'warnings: ignore' };
const POUR = 'trait Pour { fn pour(&self) -> u8 { 1 } }\nstruct Cup;\nimpl Pour for Cup {}\n';
const check = (chapter, files = {}) => authorsBook({ ...QUIET, 'chapters/a.md': chapter, ...files }).check();

async function viewsOf(show, code) {
  const { problems, shown } = await check(fence(`rust show="${show}"`, code));
  expect(problems).toEqual([]);
  return shown[0].views;
}

async function callsOf(code) {
  const { dispatch, bodies } = await viewsOf('dispatch', code);
  return dispatch.map(({ column, text, targets }) =>
    [column, text, ...targets.flatMap((it) => it.bodies.map((index) => bodies[index].name))].join(' '),
  );
}

describe('dispatch', () => {
  test('each operator of a chain gets its own impl, and one on numbers gets none', async () => {
    const impl = (left, right, out) =>
      `impl std::ops::Add<${right}> for ${left} { type Output = ${out}; fn add(self, _: ${right}) -> ${out} { ${out} } }\n`;
    const code = `struct A; struct B;\n${impl('u8', 'A', 'A')}${impl('A', 'A', 'B')}${impl('B', 'A', 'B')}let _ = 1 + 2u8 + A + (0u8 + A) + A;`;
    expect(await callsOf(code)).toEqual([
      '16 + <u8 as Add<A>>::add',
      '20 + <A as Add>::add',
      '27 + <u8 as Add<A>>::add',
      '32 + <B as Add<A>>::add',
    ]);
  });

  test('a closure is followed through `Fn`, and one with other arguments is not taken for it', async () => {
    const code = `fn apply(f: impl FnOnce()) { f() }\nfn two() {}\napply(|| ());\napply(two);\nlet a: &dyn Fn(u8) = &|_| ();\nlet b: &dyn Fn(u16) = &|_| ();\nb(1);`;
    expect(await callsOf(code)).toEqual(['29 f two main::{closure#0}', '0 b main::{closure#2}']);
  });

  test('trait objects that differ in an associated type have their own bodies and titles', async () => {
    const code = `fn one() -> u8 { 1 }\nlet f: &dyn Fn() -> u8 = &one;\nlet g: Box<dyn Fn() -> bool> = Box::new(|| true);\nf();\ng();\nlet _s: &dyn Send = &1u8;`;
    expect(await callsOf(code)).toEqual(['0 f one', '0 g <Box<dyn Fn() -> bool> as Fn<()>>::call main::{closure#0}']);
    const { vtables } = await viewsOf('vtables', code);
    expect(vtables.map(({ type, trait }) => `${type} as ${trait}`)).toEqual([
      'one as Fn() -> u8',
      'main::{closure#0} as Fn() -> bool',
      'u8 as Send',
    ]);
  });

  test("the standard library's forwarding is followed to the listing's own body", async () => {
    const code = `use std::fmt::*;\n#[derive(PartialEq)] struct A; struct B;
impl From<A> for B { fn from(_: A) -> B { B } }
impl Display for A { fn fmt(&self, _: &mut Formatter) -> Result { Ok(()) } }
fn lift() -> std::result::Result<(), B> {\nErr(A)?;\nOk(()) }
let _: B = A.into();\nA.to_string();\nlet _ = &A != &A;\nprint!("{}", &&A);\nprint!("{}", &A as &dyn Display);\nprint!("{}", 1);`;
    expect((await callsOf(code)).map((it) => it.replace(/^\d+ (\S+) .*?(<\w+ as \S+)$/, '$1 $2'))).toEqual([
      ...[
        '? <B as From<A>>::from',
        'into <B as From<A>>::from',
        'to_string <A as Display>::fmt',
        '!= <A as PartialEq>::eq',
      ],
      ...['print <A as Display>::fmt', 'print <A as Display>::fmt'],
    ]);
  });

  test('a vtable that only dead code makes is not offered to a live call', async () => {
    const code = `${POUR}struct Jug; impl Pour for Jug {}\nfn unused() -> &'static dyn Pour { &Jug }\nfn main() {\n(&Cup as &dyn Pour).pour();\n}`;
    expect(await callsOf(code)).toEqual(['20 pour <Cup as Pour>::pour']);
  });

  test('types of one name are told apart', async () => {
    const module = (name) => `mod ${name} { pub struct T; impl T { pub fn f(&self) {} } }\n`;
    expect(await callsOf(`${module('a')}${module('b')}a::T.f(); b::T.f();`)).toEqual(['5 f a::T::f', '15 f b::T::f']);
  });
});

test('copies and vtables are those of a plain build, without what only dead code or the library makes', async () => {
  const code = `${POUR}fn both<T, const N: usize>(_: T) {}\nfn unused() { both::<u8, 9>(1); let _: &dyn Pour = &Cup; }
#[derive(Debug)] struct Bad(u8);\nstatic ONE: &(dyn Pour + Sync) = &Jug(String::new());\nstruct Jug(String);\nimpl Pour for Jug {}
fn main() { both::<_, 2>(Cup); both::<_, 2>("a"); Ok::<u8, Bad>(ONE.pour()).unwrap(); }`;
  const { copies, vtables } = await viewsOf('copies vtables', code);
  expect(copies.flatMap(({ names }) => names)).toEqual(['<Jug as Pour>::pour', 'both::<&str, 2>', 'both::<Cup, 2>']);
  expect(vtables).toMatchObject([{ type: 'Jug', trait: 'Pour', hasDrop: true, slots: [{ method: 'pour' }] }]);
});

test('an async block in a method has a vtable of its own, with `poll`', async () => {
  const code = `use std::future::Future;\ntrait Job { fn start(&self) -> Box<dyn Future<Output = u8>>; }\nimpl Job for u8 {\nfn start(&self) -> Box<dyn Future<Output = u8>> {\nBox::new(async {\n1\n})\n}\n}\nfn main() { let _ = 1.start(); }`;
  const { vtables, bodies } = await viewsOf('vtables', code);
  expect(vtables).toMatchObject([
    { type: expect.stringMatching(/start::\{async_block#0\}$/), slots: [{ method: 'poll' }] },
  ]);
  expect(bodies).toMatchObject([{ kind: 'async', lines: [5, 7] }]);
});

test("an expansion has derives and the listing's macros, and leaves the standard ones as they are", async () => {
  const code = `macro_rules! square { ($x:expr) => { $x * $x } }
macro_rules! unit { ($name:ident) => { struct $name; impl $name { fn all() -> Vec<u8> { println!("hi"); vec![0; 2] } } } }
macro_rules! byte { () => { u8 } }
#[derive(Clone, PartialEq, Eq)] // equal
struct P(byte!());
unit!(Q);
let n: byte!() = 1;
println!("{a}", a = square!(1 + 2));`;
  const { expansion } = await viewsOf('expansion', code);
  expect(expansion.map(({ text }) => text)).toEqual(['#[derive(Clone, PartialEq, Eq)]', 'unit!(Q)', 'square!(1 + 2)']);
  expect(expansion[0].code).toMatch(
    /^impl Clone for P \{\n {4}fn clone[^]*\nimpl PartialEq for P[^]*\nimpl Eq for P \{\}$/,
  );
  expect(expansion[1].code).toMatch(/^struct Q;\nimpl Q \{\n.*\n {8}println!\("hi"\);\n {8}vec!\[0; 2\]\n {4}\}\n\}$/);
  expect(expansion[2].code).toBe('(1 + 2) * (1 + 2)');
});

test("a macro's own variable is told from the caller's", async () => {
  const code =
    'macro_rules! double { ($e:expr) => {{ let x = 2; let y = 1; $e * x * y }} }\nlet x = 10;\nprintln!("{}", double!(x));';
  const [{ code: shown }] = (await viewsOf('expansion', code)).expansion;
  expect(shown.replace(/\s+/g, ' ')).toBe('{ let x /* macro */ = 2; let y = 1; x * x /* macro */ * y }');
});

test('assembly has the named function alone, with readable names and no directive', async () => {
  const { assembly } = await viewsOf(
    'assembly:at assembly:A::same',
    'struct A;\nimpl A { fn same(v: &[u8]) -> u8 { v[3] } }\nfn at(v: &[u8]) -> u8 { v[3] }',
  );
  expect(assembly.map(({ label }) => label)).toEqual(['A::same', 'at']);
  for (const { code } of assembly) {
    expect(code).toContain('panic_bounds_check');
    expect(code).not.toMatch(/_R|\.cfi|LBB|alloc_/);
  }
});

test('a view that is wrong, or has nothing to show, is a located error', async () => {
  const cases = [
    ...['dispatch', 'vtables', 'copies', 'expansion', 'assembly:absent'].map((name) => [
      `show=${name}`,
      'println!();',
      'empty-view',
    ]),
    ['show=dispatch', `${POUR}# Cup.pour();`, 'empty-view'],
    ...['show=vtable', 'show=assembly', 'compile_fail show=copies', 'ignore show=copies'].map((info) => [
      info,
      '1;',
      'invalid-attribute',
    ]),
    ['show=dispatch', '#![feature(never_type)]', 'compile-error'],
  ];
  const chapters = cases.map(([info, code], index) => [`chapters/c${index}.md`, fence(`rust ${info}`, code)]);
  const { found } = await authorsBook({ ...QUIET, ...Object.fromEntries(chapters) }).check();
  expect(found).toEqual(cases.map(([, , rule], index) => `chapters/c${index}.md:1 ${rule}`));
});

test('views come from the lock, are compared on their own target only, and are never shown damaged', async () => {
  const book = authorsBook({ ...QUIET, 'chapters/a.md': fence('rust show=dispatch', `${POUR}Cup.pour();`) });
  const { views } = (await book.check()).shown[0];
  expect((await book.check({ noTools: true, frozen: true })).shown[0].views).toEqual(views);

  const lock = book.read('proofbook.lock');
  const otherBody = lock.replace('<Cup as', '<Jug as');
  for (const [text, options, found] of [
    [otherBody, { fresh: true }, ['chapters/a.md:1 lock-outdated']],
    [otherBody.replace(views.target, 'mips-unknown-linux-gnu'), { fresh: true }, []],
    [lock.replace('"column":4', '"column":1'), { noTools: true }, ['chapters/a.md:1 unreadable-view']],
  ]) {
    book.write({ 'proofbook.lock': text });
    expect((await book.check({ ...options, frozen: true })).found).toEqual(found);
  }
});

test("book.yaml's default shows what there is, and a page with no view links to nothing", async () => {
  const { found, bodies } = await renderSample({
    'book.yaml': 'warnings: ignore\nrust: { show: [dispatch, vtables] }',
    'chapters/a.md': fence('rust', `${POUR}Cup.pour();`) + fence('rust compile_fail', '!'),
    'chapters/b.md': fence('rust', 'println!();') + fence('rust show=none', `${POUR}Cup.pour();`),
  });
  const [a, b] = ['a', 'b'].map((name) => bodies.get(`/chapters/${name}/`).html);
  expect([found, a.match(/data-view="\w+"|<link|<script/g), b.match(/data-view|<link|<script/g)]).toEqual([
    [],
    ['<link', 'data-view="dispatch"', '<script'],
    null,
  ]);
  expect(a).toContain('the trait’s default body, line 1');
});
