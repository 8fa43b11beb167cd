import { expect, test } from 'vitest';
import { layOutMessage } from './compiler-message.ts';
import { drawTerminal, textOfLine } from './terminal.ts';

/** From `rustc --color=always` 1.95, with `«91:…»` for bold text in colour 91, and `‹92:…›` for text that is not bold. */
const RUSTC = `«91:error[E0308]»«1:: \`match\` arms have incompatible types»
  «94:--> »a.rs:17:14
   «94:|»
«94:14 |»       let _ = match 1 {
   «94:|  _____________-»
«94:15 | |»         1 => { 1
   «94:| |                - this is found to be of type \`{integer}\`»
«94:17 | |»         _ => "a",
   «94:| |»              «91:^^^ expected integer, found \`&str\`»
«94:18 | |»     };
   «94:| |_____- \`match\` arms have incompatible types»
«92:note»: for a trait to be dyn compatible it needs to allow building a vtable
      for more information, visit the reference
«94:1 |» trait T { fn f(&self) -> Self; fn g<A>(&self); }
  «94:|       -»                  «92:^^^^     ^ ...because method \`g\` has generic type parameters»
  «94:|       |»                  «92:|»
  «94:|       |»                  «92:...because method \`f\` references the \`Self\` type»
  «94:|       this trait is not dyn compatible...»
  «94:= »«1:help»: consider moving \`f\` to another trait
«96:help»: consider borrowing here
«94:10 |»     let y: &String = ‹92:&›String::new();
   «94:|»                      ‹92:+›
«96:help»: change the output type to match the trait
«94:21» ‹91:- ›    fn clone(&self) -> ‹91:u8› { 1 }
«94:21» ‹92:+ ›    fn clone(&self) -> ‹92:S› { 1 }`;
const NAMES = { 9: 'red', 10: 'green', 12: 'blue', 14: 'cyan' };

const written = RUSTC.replace(/«(\d+):/g, '\x1b[1;$1m')
  .replace(/‹(\d+):/g, '\x1b[$1m')
  .replace(/[»›]/g, '\x1b[0m');
const drawn = drawTerminal([{ text: written, isStderr: false }]);
const lines = layOutMessage(drawn.map(textOfLine));
const prose = (found) =>
  found.flatMap(({ text, proseStart }) => (proseStart === undefined ? [] : text.slice(proseStart)));

test('plain text gets the colours that rustc gives it', () => {
  lines.forEach(({ text, styles }, row) => {
    const expected = drawn[row].flatMap(({ text: part, style }) =>
      Array.from(part, () => [style.bold && 'bold', NAMES[style.colour]].filter(Boolean).join(' ')),
    );
    const visible = (list) => Array.from(text, (letter, at) => (letter === ' ' ? '' : (list[at] ?? '')));
    expect(visible(styles), text).toEqual(visible(expected));
  });
});

test('headlines, notes and labels may wrap, but source and marks may not', () => {
  expect(prose(lines).map((text) => text.slice(0, 12))).toEqual([
    ...['error[E0308]', 'a.rs:17:14', 'this is foun', 'expected int', '`match` arms', 'for a trait ', 'for more inf'],
    ...['...because m', '...because m', 'this trait i', 'consider mov', 'consider bor', 'change the o'],
  ]);
});

test("another compiler's source lines do not wrap", () => {
  const message = ["a.c:1:9: error: expected ';'", 'int x = 1', '         ^'];
  expect(prose(layOutMessage(message))).toEqual([message[0]]);
});
