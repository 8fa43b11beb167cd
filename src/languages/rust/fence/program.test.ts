import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assembleRust } from './program.ts';

/** Shown lines as they are; hidden ones after `#` (own), `+` (added) or `<` (inherited). */
function sketch(code, options?) {
  const mark = ({ hidden, origin }) => (hidden ? { own: '#', added: '+', inherited: '<' }[origin] : '');
  return assembleRust(code, options)
    .filter(({ text, origin }) => text || origin === 'own')
    .map((line) => mark(line) + line.text);
}
const after = (earlier, code) => sketch(code, { inherited: assembleRust(earlier) });
const MAIN = 'fn main() {}';

describe('hidden lines', () => {
  test('follow rustdoc', () => {
    const lines = assembleRust('# a\n#\n  # b\n  ## c\n#[d]\n#![e]\n#f', { wrap: false });
    expect(lines.map(({ text }) => text)).toEqual(['a', '', '  b', '  # c', '#[d]', '#![e]', '#f']);
    expect(lines.map(({ hidden }) => hidden)).toEqual([true, true, true, false, false, false, false]);
  });

  test('lose their indentation inside a string', () => {
    expect(sketch('"a\n  # b\n"', { wrap: false })).toEqual(['"a', '#b', '"']);
  });
});

describe('wrapping', () => {
  test.each([
    '// fn main() {}',
    'let s = "fn main() {}";',
    'mod m { fn main() {} }',
    'fn main_loop() {}',
    'fn f(main: fn()) {}',
  ])('wraps %s', (code) => expect(sketch(code)).toEqual(['+fn main() {', code, '+}']));

  test.each([
    '#[a::b] pub async fn /* c */ main() {}',
    "const C: char = '{'; fn main() {}",
    'm! { fn main() {} }',
    '# fn main() {}',
  ])('leaves %s', (code) => expect(assembleRust(code)).toHaveLength(1));

  test('keeps crate attributes and extern crates outside', () => {
    const outside = ['//! Doc', '#![allow(', 'x)] // why', 'use a::B;', '#[macro_use]', 'extern crate a;'];
    expect(sketch([...outside, 'f();'].join('\n'))).toEqual([...outside, '+fn main() {', 'f();', '+}']);
    expect(sketch('#![a] f();')).toEqual(['#![a]', '+fn main() {', 'f();', '+}']);
  });

  test('lets a body that ends in a Result use `?`', () => {
    expect(sketch('Ok::<(), E>(()) // done')).toEqual([
      '+fn main() {',
      '+fn _inner() -> core::result::Result<(), impl core::fmt::Debug> {',
      'Ok::<(), E>(()) // done',
      '+}',
      '+_inner().unwrap()',
      '+}',
    ]);
  });
});

describe('inheriting', () => {
  test('takes the items with their docs, and leaves main with its own', () => {
    expect(after('/// A\nstruct A;\n/// Main\n#[inline]\nfn main() {}\nm!(A);', MAIN)).toEqual([
      '</// A',
      '<struct A;',
      '<m!(A);',
      MAIN,
    ]);
  });

  test('puts inner attributes first, once each', () => {
    expect(after('//! Old\n#![a]\n#![b]\nstruct A;', `#![b]\n${MAIN}`)).toEqual([
      '<#![a]',
      '#![b]',
      '<struct A;',
      MAIN,
    ]);
  });

  test('drops the imports that the listing repeats', () => {
    const own = ['use a::{b, C};', 'use d::E;', 'extern crate f;', MAIN];
    expect(after('extern crate f;\nuse a::{b::{self, X as Y}, C};\nuse d::E;', own.join('\n'))).toEqual([
      '<use a::b::X as Y;',
      ...own,
    ]);
  });

  test('keeps an import that is repeated only inside the wrapper, and hands it on once', () => {
    const second = assembleRust('use a::B;', { inherited: assembleRust('use a::B;') });
    expect(second.filter(({ text }) => text === 'use a::B;')).toHaveLength(2);
    expect(sketch(MAIN, { inherited: second })).toEqual(['<use a::B;', MAIN]);
  });

  test("tells a wrapped listing's item macros from its statements", () => {
    const items = [
      'macro_rules! i { ($($t:ty),*) => { $(impl T for $t {})* } }',
      'macro_rules! s { () => { f() } }',
      'i!(u8);',
    ];
    expect(after([...items, 's!();', 'println!("a");'].join('\n'), MAIN)).toEqual([
      ...items.map((it) => `<${it}`),
      MAIN,
    ]);
  });

  test('does not let the wrapper make an impl non-local', () => {
    expect(after('struct A;', 'impl A {}')).toContain('+#[allow(non_local_definitions)]');
  });

  test('takes exactly the items, in order, from any mix of items and statements', () => {
    const items = [
      'struct A(u8);',
      'pub(crate) enum B { X }',
      'const C: S = S { a: 1 };',
      'const unsafe fn d() {}',
      'impl E<{ 1 }> {}',
      'static F: &str = "};";',
      'unsafe extern "C" { fn g(); }',
      'union H { a: u8 }',
      '#[cfg(test)] mod i {}',
      'type J = [u8; 2];',
    ];
    const statements = [
      'let S { a } = S { a: 1 };',
      'if !(a) { fn b() {} } else {}',
      'unsafe { c() }',
      'const { 1 };',
      'union.d();',
      "'e: loop {}",
      'assert!(f);',
      '#[allow(x)] let g = || {};',
      'async move {};',
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...items, ...statements)), fc.constantFrom(' ', '\n'), (parts, space) => {
        const expected = parts.filter((it) => items.includes(it)).map((it) => `<${it}`);
        expect(after(parts.join(space), MAIN)).toEqual([...expected, MAIN]);
      }),
      { seed: 3, numRuns: 200 },
    );
  });
});
