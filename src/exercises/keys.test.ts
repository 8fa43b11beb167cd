// Where answer keys come from, and that they are fair.
import { describe, expect, test } from 'vitest';
import { writeSample } from '../book/sample-book.test-helper.ts';
import { Pipeline } from '../pipeline/pipeline.ts';
import { openProject } from '../pipeline/project.ts';
import { grading as order } from './order/grading.ts';
import { asksForOutput } from './question-output.ts';

const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\``;
const js = (code) => fence('js run', code);
/** Only `npm run test:wide` may need Python. */
const available = (rows) => rows.filter(([info]) => process.env.PROOFBOOK_WIDE || !info.startsWith('python'));
const options = (...all) => all.map((option) => `- ${option.replaceAll('\n', '\n  ')}\n\n  Why.`).join('\n\n');

async function check(front, ...body) {
  const text = `---\n${front}\n---\n\n${body.join('\n\n')}\n`;
  const root = writeSample({ 'chapters/01-one.md': '## Part', 'exercises/one/01-try.md': text });
  const pipeline = new Pipeline(await openProject(root));
  const checked = await pipeline.check();
  const problems = checked.problems.filter(({ rule }) => rule !== 'compiler-warning');
  const html = async () => (await pipeline.render(checked)).bodies.get('/exercises/one/try/')!.html;
  const decode = (value) => value.replace(/&#x(\w+);/g, (_, code) => String.fromCodePoint(parseInt(code, 16)));
  const key = async () => JSON.parse(decode(/data-key="([^"]*)"/.exec(await html())![1]));
  return { found: problems.map(({ severity, message }) => `${severity}: ${message}`), problems, html, key };
}
const one = (pattern) => [expect.stringMatching(pattern)];

describe('predict', () => {
  test('has the visible text as its key', async () => {
    const { key } = await check('kind: predict', js('console.log("no\\r\\x1b[32mgo\\x1b[0m")'));
    expect(await key()).toEqual({ outcome: 'ran', stdout: 'go\n' });
  });

  test.each(
    available([
      ['python run', 'input()', 'standard input'],
      ['python run', 'open("scores.csv")', 'a file'],
      ['python run', 'import not_installed', 'a package'],
      ['python run', 'import os\nos.environ["COURSE"]', 'an environment variable'],
      ['python run', 'import sys\nsys.argv[1]', 'a command-line argument'],
      ['js run', 'import "not-installed";', 'a package'],
      ['js run', 'require("node:fs").readFileSync("a.txt");', 'a file'],
      ['js run', 'process.argv[2].length;', 'a command-line argument'],
      ['ts run', 'process.env.COURSE!.length;', 'an environment variable'],
      ['rust', 'let _: u8 = rand::random();', 'a package'],
      ['rust', 'use serde::Serialize;', 'a package'],
      ['rust', 'include_str!("a.txt");', 'a file'],
      ['rust', 'std::fs::read("a.txt").expect("data");', 'a file'],
      ['rust', 'std::env::var("COURSE").unwrap();', 'an environment variable'],
      ['rust', 'std::env::args().nth(1).expect("a name");', 'a command-line argument'],
    ]),
  )('%s: `%s` lacks %s, unless the fence claims it as the hint says', async (info, code, what) => {
    const { found, problems } = await check('kind: predict', fence(info, code));
    expect(found).toEqual(one(`^error: This program fails for lack of ${what}`));
    const word = /mark the fence `(\w+)`/.exec(problems[0].hint)![1];
    expect((await check('kind: predict', fence(`${info} ${word}`, code))).found).toEqual([]);
  });

  test.each(
    available([
      ['python run', '{}["a"]'],
      ['python run', 'raise FileNotFoundError("No such file or directory")'],
      ['python run', 'from math import nothing'],
      ['js run', 'undefined.length;'],
      ['rust', 'let _ = io::stdin();'],
      ['rust', 'mod a { pub fn f() {} }\nmod b { fn g() { a::f() } }'],
      ['rust', 'let _ = HashMap::new();'],
      ['rust', 'let count = std::env::args().count();\nprintln!("{}", 1 / (count - 1));'],
    ]),
  )('%s: `%s` fails of itself', async (info, code) => {
    expect((await check('kind: predict', fence(info, code))).found).toEqual([]);
  });

  test.each(
    available([
      ['rust', 'println!("{:?}", (1..=8).collect::<std::collections::HashSet<u32>>());', /^error.*run again/],
      ['python run', 'print({"a", "b", "c", "d"})', /^error.*run again/],
      ['python run', 'import sys\nprint(len(sys.stdin.read()))', /^error.*standard input/],
      ['python run', 'import os\nprint(os.getcwd())', /^error.*folder/],
      ['python run', 'import datetime\nprint(datetime.date.today().year)', /^warning.*clock/],
      ['js run', 'console.log(new Date().getFullYear());', /^warning.*clock/],
      ['js run', 'console.log(process.platform);', /^warning.*computer/],
    ]),
  )('%s: `%s` gives no sure key', async (info, code, problem) => {
    expect((await check('kind: predict', fence(info, code))).found).toEqual(one(problem));
  });

  test.each(['ignore', 'no_run'])('passes over a last fence that is `%s`', async (word) => {
    const { found, key } = await check('kind: predict', js('console.log(1)'), fence(`js ${word}`, 'console.log(2)'));
    expect([found, await key()]).toEqual([[], { outcome: 'ran', stdout: '1\n' }]);
  });
});

describe('a key and the output of its listing', () => {
  const FOUR = js('console.log(2 + 2)');
  const ASK = 'What does this print?';

  test.each([
    ['What does this print?', 'whole'],
    ['Look closely. What will the following Rust program print when you run it?', 'whole'],
    ['What is the output of this code?', 'whole'],
    ['What’s the output?', 'whole'],
    ['Which of these is printed?', 'whole'],
    ['What is the last line printed?', 'part'],
    ['How many copies does the compiler make?', undefined],
    ['Which macro prints a line?', undefined],
    ['What does this print if n is 3?', undefined],
    ['Change the 2 to a 3. What does it print?', undefined],
  ])('%j asks for %s', (value, asked) => {
    expect(asksForOutput([{ type: 'paragraph', children: [{ type: 'text', value }] }])).toBe(asked);
  });

  test('a typed key that differs gets a warning', async () => {
    expect((await check('kind: short\nanswers: [5]', ASK, FOUR)).found).toEqual(one(/^warning/));
    expect((await check('kind: choice', ASK, FOUR, options('[x] `5`', '[ ] `4`'))).found).toEqual(one(/^warning/));
    expect((await check('kind: choice', ASK, FOUR, options('[x] `5`', '[ ] `6`'))).found).toEqual(one(/^warning/));
  });

  test('a key that agrees, or answers another question, does not', async () => {
    expect((await check('kind: short\nanswers: ["1, 2"]', ASK, js('console.log(1)\nconsole.log(2)'))).found).toEqual(
      [],
    );
    expect((await check('kind: choice', ASK, FOUR, options('[x] Four', '[ ] `22`'))).found).toEqual([]);
    expect((await check('kind: choice', 'How many calls?', FOUR, options('[x] `1`', '[ ] `4`'))).found).toEqual([]);
  });

  test('`fromOutput` takes the key from it', async () => {
    const short = await check('kind: short\nfromOutput: true\nanswers: [four]', FOUR);
    expect([short.found, (await short.key()).answers]).toEqual([[], ['4', 'four']]);
    const choice = await check('kind: choice\nfromOutput: true', FOUR, options('[ ] `5`', '[ ] `4`'));
    expect([choice.found, await choice.key()]).toEqual([[], { right: ['4'], wrong: ['5'] }]);
  });

  test.each([
    ['short', js('console.log(1)\nconsole.log(2)'), /one line/],
    ['short', js('0'), /prints nothing/],
    ['short', js('console.log(Math.random())'), /run again/],
    ['choice', `${FOUR}\n\n${options('[ ] `5`', '[ ] `6`')}`, /No option is what/],
    ['choice', `${FOUR}\n\n${options('[x] `5`', '[ ] `4`')}`, /marked right/],
  ])('`fromOutput` in a %s refuses %j', async (kind, body, problem) => {
    expect((await check(`kind: ${kind}\nfromOutput: true`, body)).found).toEqual(one(problem));
  });
});

describe('choice', () => {
  test.each([
    ['`a  b`', '`a b`'],
    ['`self`', '`Self`'],
    ['*a*', '**a**', '`*a*`'],
    ['x<sup>2</sup>', 'x<sub>2</sub>'],
    ['![](https://example.com/a.png)', '![](https://example.com/b.png)'],
    [`This\n\n${fence('python', 'if a:\n    b\n    c')}`, `This\n\n${fence('python', 'if a:\n    b\nc')}`],
  ])('tells %j from %j', async (right, ...wrong) => {
    const { problems, html } = await check('kind: choice', options(`[x] ${right}`, ...wrong.map((it) => `[ ] ${it}`)));
    expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(new Set((await html()).match(/name="option" value="[^"]*"/g)).size).toBe(wrong.length + 1);
  });

  test('refuses a real repeat', async () => {
    expect((await check('kind: choice', options('[x] `a` b', '[ ] `a`  b'))).found).toEqual(one(/repeated/));
  });
});

describe('order', () => {
  const blocks = (divider, ...parts) => parts.join(`\n${divider} ---\n`);

  test('tells blocks apart by their indentation', async () => {
    const code = blocks('//', 'const text = `', '    a', 'a', '`; console.log(text.slice(1))');
    const { found, key } = await check('kind: order', js(code), fence('output', '    a\na'));
    expect([found, await key()]).toEqual([
      [],
      { right: [['    a', 'a']], parts: ['    a', 'a'], resultsUrl: expect.any(String) },
    ]);
  });

  test('accepts an answer saved without indentation, where that made no difference', async () => {
    const code = blocks('//', 'let n = 0;', '  n++;', 'n++;', 'console.log(n);', '');
    const key = await (await check('kind: order\noutput: 2', fence('js run', code))).key();
    expect(order.isRight(key, ['n++;', 'n++;', 'console.log(n);'])).toBe(true);
    expect(order.isRight(key, ['n++;', 'console.log(n);', 'n++;'])).toBe(false);
  });

  test('refuses blocks that look alike, if their hidden lines decide the answer', async () => {
    const code = blocks('//', 'let mut n = 1;', '# n += 1;\nprint!("{n}");', '# n *= 3;\nprint!("{n}");', '');
    expect((await check('kind: order\noutput: 26', fence('rust', code))).found).toEqual(one(/look the same/));
  });

  test('counts an order that is right only by chance as wrong', async () => {
    const code = blocks(
      '//',
      'const n = [0, 1];',
      'if (Math.random() < 0.5) n.reverse();',
      'n.sort();',
      'console.log(n.join());',
    );
    const { found, key } = await check('kind: order\noutput: "0,1"', js(code));
    expect([found, (await key()).right]).toEqual([[], [['if (Math.random() < 0.5) n.reverse();', 'n.sort();']]]);
  });
});

describe('fill', () => {
  const fill = (right, wrong, code) =>
    check(`kind: fill\ngaps: { a: { right: [${right}], wrong: [${wrong}] } }`, js(code));
  const PICK = 'const [zero, two, coin] = [0, 2, Math.round(Math.random())];\nconsole.log(__a__)';

  test('a random option is wrong, and cannot be right', async () => {
    expect((await fill('zero', 'coin', PICK)).found).toEqual([]);
    expect((await fill('coin', 'two', PICK)).found).toEqual(one(/^error.*run again/));
  });

  test('options may differ only in the colour that they print', async () => {
    const { found, html } = await fill('31', '32', 'console.log("\\x1b[__a__mstop")');
    expect([found, await html()]).toEqual([[], expect.stringContaining('<span class="ansi-red">stop</span>')]);
  });

  test('options that differ only in spaces look different', async () => {
    const { html } = await fill('"a b"', '"a  b"', 'console.log("__a__")');
    expect(await html()).toContain('<option value="a  b">a␣␣b</option>');
  });
});
