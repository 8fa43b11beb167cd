// What a listing reads and draws, and how book.yaml makes a claim for every fence.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { authorsBook, fence } from './book.test-helper.ts';
import { renderSample } from './rendered-sample.test-helper.ts';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
const draw = (text = SVG, name = 'a.svg') => `require('fs').writeFileSync('${name}', '${text}');`;
const check = (chapter, files = {}) => authorsBook({ 'chapters/a.md': chapter, ...files }).check();

describe('image', () => {
  test('is recorded in every language, and needs no tool afterwards', async () => {
    const info = 'image="a.svg" alt="A dot"';
    const book = authorsBook({
      'book.yaml': 'languages: { own: { command: node, extension: cjs } }',
      'chapters/a.md':
        fence(`js ${info}`, draw()) +
        fence(`own ${info}`, draw()) +
        fence(`rust ${info}`, `std::fs::write("a.svg", r#"${SVG}"#).unwrap();`),
    });
    for (const options of [{}, { noTools: true, frozen: true }, { fresh: true, frozen: true }]) {
      const { found, shown } = await book.check(options);
      expect([found, shown.map(({ image }) => atob(image))]).toEqual([[], [SVG, SVG, SVG]]);
    }
    book.write({ 'proofbook.lock': book.read('proofbook.lock').replace(btoa(SVG), btoa(SVG.replace('9', '8'))) });
    expect((await book.check({ fresh: true, frozen: true })).found).toEqual(['chapters/a.md:1 lock-outdated']);
  });

  test('is shown as output, and its description stays text', async () => {
    const { html } = await renderSample({ 'chapters/a.md': fence(`js image=a.svg alt='<b>"x"'`, draw()) });
    expect(html).toMatch(/data-stream="image"><img src="\/_assets\/\w+\/a\.svg" alt="<b>&#x22;x&#x22;">/);
  });

  test.each([
    ['js image=a.svg alt=x', '1', 'missing-image'],
    ['js image=a.png alt=x', draw(SVG, 'a.png'), 'missing-image'],
    ['js image=a.svg alt=x', `${draw(SVG, 'b.svg')} require('fs').symlinkSync('b.svg', 'a.svg');`, 'missing-image'],
    ['js image=a.png alt=x', `require('fs').writeFileSync('a.png', Buffer.alloc(3e6))`, 'image-too-large'],
    ['js image=a.svg', draw(), 'image-alt'],
    ['js image=../a.svg alt=x', '1', 'invalid-attribute'],
    ['js image=/a.svg alt=x', '1', 'invalid-attribute'],
    ['js image=a.pdf alt=x', '1', 'invalid-attribute'],
    ['js no_run image=a.svg alt=x', '1', 'invalid-attribute'],
    ['js run alt=x', '1', 'invalid-attribute'],
    ['js image=a.svg alt=x files=a.svg', '1', 'invalid-attribute'],
  ])('`%s` with `%s` is reported as %s', async (info, code, rule) => {
    expect((await check(fence(info, code), { 'chapters/a.svg': SVG })).found).toEqual([`chapters/a.md:1 ${rule}`]);
  });
});

describe('files', () => {
  test("a listing offers its own files, and the book's if it names one", async () => {
    const { html, found } = await renderSample({
      'book.yaml': 'files: [marks.csv]',
      'marks.csv': '1',
      'chapters/a b.txt': '2',
      'chapters/lib/x.js': '',
      'chapters/a.md':
        fence('js run files="a%20b.txt lib"', '1') + fence('js run', '"marks.csv"') + fence('js run', '2'),
    });
    const offers = html
      .split('<pb-listing')
      .map((box) => [...box.matchAll(/download="(.*?)"/g)].map(([, name]) => name));
    expect([found, offers]).toEqual([[], [[], ['a b.txt', 'lib.zip'], ['marks.csv'], []]]);
  });

  test("a crate listing's files are beside its source", async () => {
    const { found, shown } = await check(
      fence('rust lib crate=kit files=part.rs', 'pub mod part;') + fence('rust', 'print!("{}", kit::part::N);'),
      { 'chapters/part.rs': 'pub const N: u8 = 7;' },
    );
    expect([found, shown[1].stdout]).toEqual([[], '7']);
  });

  test('a link cannot bring in a file from outside the book', async () => {
    const book = authorsBook({ 'chapters/lib/x.js': '', 'chapters/a.md': fence('js run files=lib', '1') });
    symlinkSync(import.meta.filename, join(book.root, 'chapters/lib/y.js'));
    expect((await book.check()).found).toEqual(['chapters/a.md:1 input-outside-book']);
  });

  test('a failure for lack of a file or an input says how to give it', async () => {
    const { problems } = await check(
      fence('js run', `require('fs').readFileSync('marks.csv')`) +
        fence('rust', 'mod util;\nfn main() {}') +
        fence(
          'rust',
          'let mut s = String::new();\nstd::io::stdin().read_line(&mut s).unwrap();\ns.trim().parse::<u8>().unwrap();',
        ) +
        fence('js run', 'null.x'),
    );
    expect(problems.map(({ hint }) => /^.*?(?=, or)/.exec(hint)[0])).toEqual([
      'Name the file with `files="./name"` on the fence',
      'Name the file with `files="./name"` on the fence',
      'Put its input in a `stdin` fence right after it',
      'Mend it',
    ]);
  });
});

test('`run` in book.yaml is the default claim of the languages that it names', async () => {
  const { found, shown } = await check(
    fence('javascript', 'console.log(1)') +
      fence('js ignore', '(') +
      fence('js varies', '1') +
      fence('ts', '(') +
      fence('javascirpt', '1'),
    { 'book.yaml': 'run:\n  - js\n  - pyhton' },
  );
  expect([found, shown.map((it) => it?.outcome)]).toEqual([
    ['book.yaml:3 no-toolchain', 'chapters/a.md:17 unknown-language'],
    ['ran', undefined, 'ran', undefined, undefined],
  ]);
});
