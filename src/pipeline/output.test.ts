// What a program printed reaches the page unaltered, and it can be given input.
import { describe, expect, test } from 'vitest';
import which from 'which';
import { authorsBook, fence } from './book.test-helper.ts';

const check = (chapter, files = {}) => authorsBook({ 'chapters/a.md': chapter, ...files }).check();

test('a path stays absolute, agrees with its parts, and is the same in every language', async () => {
  const { found, shown } = await check(
    fence(
      'js run',
      `const { resolve, basename } = require('path');\nconsole.log(resolve('a'), basename(process.cwd()));\nconsole.error(resolve('b'));`,
    ) +
      fence('js run', `console.log(import.meta.url, '/tmp/1/home');`) +
      fence('rust', `print!("{}", std::env::current_dir().unwrap().display());`),
  );
  expect(found).toEqual([]);
  expect(shown).toMatchObject([
    { stdout: '/home/reader/a reader\n', stderr: '/home/reader/b\n' },
    { stdout: 'file:///home/reader/main.js /tmp/1/home\n' },
    { stdout: '/home/reader' },
  ]);
});

test("a stack trace names the listing's file as the page does", async () => {
  const { found, shown } = await check(
    fence('js throws="TypeError"', 'null.x;') + fence('js throws="RangeError"', 'null.x;'),
  );
  expect(found).toEqual(['chapters/a.md:5 wrong-exception']);
  expect(shown[0].stderr).toMatch(/^main\.js:1\n[^]*\(main\.js:1:6\)/);
});

test('the two streams keep the order in which they were written', async () => {
  const rust = 'println!("a"); eprintln!("bb"); println!("ccc");';
  const { found, shown } = await check(
    fence('rust', rust) +
      fence('rust', `${rust} // and so shares a crate`) +
      fence('rust,should_panic', 'eprintln!("first"); println!("then"); panic!("last");') +
      fence('js run', 'console.error("a"); console.log("bb"); console.error("ccc");') +
      fence('js run', 'console.log("alone");'),
  );
  expect(found).toEqual([]);
  expect(shown.map(({ order }) => order)).toEqual([
    [2, 3, 4],
    [2, 3, 4],
    [0, 6, 5, shown[2].stderr.length - 6],
    [0, 2, 3, 4],
    undefined,
  ]);
});

test.runIf(process.platform === 'linux' && which.sync('script', { nothrow: true }))(
  'so do those of a program that holds back what it prints to a pipe',
  async () => {
    const code = '#include <stdio.h>\nint main() { puts("a"); fputs("bb\\n", stderr); puts("ccc"); }';
    const { shown } = await check(fence('c run', code), {
      'book.yaml': 'languages: { c: { command: "cc {file} -o main && ./main" } }',
    });
    expect(shown[0].order).toEqual([2, 3, 4]);
  },
);

describe('input', () => {
  const echo = `process.stdout.write(require('fs').readFileSync(0));`;

  test('comes from a `stdin` fence, before the `output` fence', async () => {
    const rust = 'print!("{}", std::io::read_to_string(std::io::stdin()).unwrap());';
    const given = fence('stdin', '3\n4') + fence('output', '3\n4');
    expect((await check(fence('js run', echo) + given + fence('rust', rust) + given)).found).toEqual([]);
    expect((await check(`Text.\n\n${fence('stdin', '3')}`)).found).toEqual(['chapters/a.md:3 stray-input']);
  });

  test('comes from files and folders, under their own names', async () => {
    const { found, shown } = await check(
      fence(
        'js run files="./lib/ ../my%20data.txt"',
        `console.log(require('./lib/n.js'), require('fs').readFileSync('my data.txt', 'utf8'));`,
      ) + fence('rust', 'print!("{}", include_str!("all.txt"));'),
      {
        'chapters/lib/n.js': 'module.exports = 1;',
        'my data.txt': 'two',
        'data/all.txt': 'three',
        'book.yaml': 'files: [data/all.txt]',
      },
    );
    expect([found, shown.map(({ stdout }) => stdout)]).toEqual([[], ['1 two\n', 'three']]);
  });

  test.each([
    ['./none.txt', 'input-missing'],
    ['../../up.txt', 'input-outside-book'],
    ['/etc/hostname', 'input-outside-book'],
    ['../', 'input-missing'],
    ['./x.txt ../x.txt', 'input-name'],
    ['../main.js', 'input-name'],
  ])('files="%s" is refused at its fence', async (paths, rule) => {
    const { found } = await check(fence(`js run files="${paths}"`, '1'), {
      'chapters/x.txt': '',
      'x.txt': '',
      'main.js': '',
    });
    expect(found).toEqual([`chapters/a.md:1 ${rule}`]);
  });

  test('that book.yaml names and the book lacks is reported there', async () => {
    expect((await check('Text.', { 'book.yaml': 'title: T\nfiles:\n  - none.txt' })).found).toEqual([
      'book.yaml:3 input-missing',
    ]);
  });
});

test.each([
  ['SyntaxError', 'JSON.parse("{")'],
  ['SyntaxError', 'eval("1 +")'],
  ['Odd', 'console.error("Note: first");\nthrow new (class Odd extends Error {})("a")'],
  ['TypeError', 'await Promise.reject(new TypeError("a"))'],
])('a %s from %j is known by its type', async (type, code) => {
  expect((await check(fence(`js throws="${type}"`, code))).found).toEqual([]);
});

test.each([
  ['kind: short\nanswers: ["2"]', fence('js throws', 'console.log(null[2])'), ''],
  ['kind: short\nfromOutput: true\nanswers: ["3.5"]', fence('js run', 'console.log(3)'), ''],
  ['kind: choice', fence('js compile_fail', 'console.log(2'), '- [x] `2`\n  Yes.\n- [ ] It fails\n  No.'],
  ['kind: choice', fence('js run', 'console.log("1\\n2")'), '- [x] `1`\n  Yes.\n- [x] `2`\n  Yes.\n- [ ] `3`\n  No.'],
])('a key that the listing never prints is reported: %j', async (settings, listing, options) => {
  const { problems } = await check('Text.', {
    'exercises/a/q.md': `---\ntitle: Q\n${settings}\n---\n\nWhat does this print?\n\n${listing}${options}`,
  });
  expect(problems).toMatchObject([{ rule: 'exercise-key', severity: 'warning' }]);
});
