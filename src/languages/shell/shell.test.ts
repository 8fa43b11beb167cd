import { expect, test } from 'vitest';
import { readSample } from '../../book/sample-book.test-helper.ts';
import { authorsBook, fence } from '../../pipeline/book.test-helper.ts';
import { renderSample } from '../../pipeline/rendered-sample.test-helper.ts';

const PAGE = 'chapters/a.md';
const run = (text, words = '') => fence(`console run ${words}`, text);
const check = (text, files = {}) => authorsBook({ [PAGE]: text, ...files }).check();
const at = (line, rule) => `${PAGE}:${line} ${rule}`;

test('commands share one shell, and continue over lines as they do at a prompt', async () => {
  const session = String.raw`$ # A comment, which isn't code
$ ls
$ mkdir work && cd work; name=Ada
$ echo "$name in $PWD"
Ada in /home/reader/work

$ echo one \
>   two
one two
$ echo three \
    four
three four
$ cat > a.txt <<'END'
> it's $name
> END
$ tr -d ' ' <<END
> quoted
$ 5
END
>quoted
$5
$ wait
$ for n in 1 $((1 << 1)); do
>   echo "> $n" |
>   cat
> done
> 1
> 2
$ case a in
> a) echo done;;
> esac
done
$ greet() {
>   echo "hi
> there"
> }
$ greet
hi
there
$ echo out; echo err > /dev/stderr; echo out
out
err
out
$ printf '\033[31mred\033[0m\tend'
red     end
$ cat
$ alias show='cat a.txt'
$ show
it's $name
$ false
$ echo $?
1
$ cd nowhere
bash: cd: nowhere: No such file or directory
$ echo )
bash: syntax error near unexpected token ${'`'})'
$ no-such-tool
bash: no-such-tool: command not found
$ exit 3`;
  expect((await check(run(session))).problems).toEqual([]);
});

test('each wrong answer is reported at its own line, in the page or in an included file', async () => {
  const { found, problems, shown } = await check(
    run('$ seq 3\n1\n5\n3\n$ echo a\n$ true\nb') + '```console run file="./s.txt#part"\n```',
    { 'chapters/s.txt': 'intro\n# ANCHOR: part\n$ echo a\nb\n# ANCHOR_END: part\n' },
  );
  expect(found).toEqual([...[4, 6, 8].map((line) => at(line, 'wrong-answer')), 'chapters/s.txt:4 wrong-answer']);
  expect(problems[0].detail).toBe('--- the transcript\n+++ the real answer\n  1\n- 5\n+ 2\n  3');
  expect(shown[0].outcome).toBe('failed');
});

test.each([
  ['$ true\n$ false', 3, 'run-failed'],
  ['$ echo a; ls nowhere\na\n...', 4, 'wrong-answer'],
  ['$ true\n$ no-such-tool | cat\n...', 3, 'missing-tool'],
  ['$ exit\n$ echo a\na', 3, 'session-ended'],
  ['Welcome\n$ true', 1, 'transcript-prompt'],
  ['echo a', 1, 'transcript-prompt'],
  ['$ kill -9 $$', 2, 'wrong-answer'],
  ['$ sleep 60 &', 1, 'limit-exceeded'],
  ['$ yes', 1, 'limit-exceeded'],
])('%j does not pass', async (text, line, rule) => {
  expect((await check(run(text))).found).toEqual([at(line, rule)]);
});

test('`varies` forgives other text, but not a failure', async () => {
  const { found } = await check(run('$ echo $$\n1\n$ ls nowhere\na.txt', 'varies'));
  expect(found).toEqual([at(5, 'wrong-answer')]);
});

test('a transcript has its files, input, hidden commands, the book’s programs and an earlier session', async () => {
  const book = authorsBook({
    [PAGE]: [
      run('~$ cp a.txt b.txt\n$ read first', 'id="one" files="./a.txt" hidelines="~"'),
      fence('stdin', 'Ada\nunread'),
      run(
        '$ read second; echo $first $second; cat b.txt\nAda Bo\ntext\n$ echo $PATH | cut -d: -f1,2\n/home/reader/book/.venv/bin:/home/reader/book/node_modules/.bin',
        'continues="one"',
      ),
      fence('stdin', 'Bo'),
    ].join(''),
    'chapters/a.txt': 'text\n',
    '.venv/pyvenv.cfg': '',
  });
  expect((await book.check()).problems).toEqual([]);
});

test('the lock serves without a shell, judges an edited answer, and is steady under wildcards', async () => {
  const page = (answer) => run(`$ echo a\n${answer}\n$ echo pid $$\npid ...`) + run('$ echo $$\n1', 'varies');
  const book = authorsBook({ [PAGE]: page('a') });
  expect((await book.check({ noTools: true })).found).toContain(at(1, 'missing-tool'));
  expect((await book.check()).found).toEqual([]);
  expect((await book.check({ fresh: true, frozen: true })).found).toEqual([]);
  expect((await book.check({ noTools: true })).found).toEqual([]);
  book.write({ [PAGE]: page('b') });
  expect((await book.check({ noTools: true })).found).toEqual([at(3, 'wrong-answer')]);
});

test('the page shows each answer once, and says how much was checked', async () => {
  const text = run('$ expr 6000 + 1\n6001\n$ echo ...\n...') + run('$ seq 9\n1\n...') + run('$ echo $$\n<b>', 'varies');
  const { html, found } = await renderSample({ [PAGE]: text });
  const verdicts = [...html.matchAll(/<p class="verdict".*?<\/p>/g)].map(([it]) =>
    it.replace(/<.*?>| bash [\d.]+/g, ''),
  );
  expect([found, html.match(/6001/g).length]).toEqual([[], 1]);
  expect(verdicts.map((it) => it.replace(/ bash [\d.]+/, ''))).toEqual([
    '✓Runs as shown',
    '✓Runs, parts of the answers not checked',
    '✓Runs, answers not checked, output varies',
  ]);
  expect(html).not.toMatch(/data-line-numbers|data-stream|<b><\/span>/);
});

test('a fence that asks for no check takes any attribute, and a misspelt `run` is reported', async () => {
  const { found, stats } = await check(
    fence('pycon rnu', '>>> 1') + fence('console title="x" frame="none" files="no" varies', '$ false'),
  );
  expect([found, stats.unchecked]).toEqual([[at(1, 'unknown-attribute')], 2]);
  expect((await check(run('$ true', 'vareis'))).found).toEqual([at(1, 'unknown-attribute')]);
  expect((await check(run('$ true') + fence('output', 'a'))).found).toEqual([at(5, 'stray-output')]);
});

test('`run` in book.yaml checks only fences that have a prompt and no `ignore`', async () => {
  const text = fence('console', '$ true') + fence('console frame="none"', 'ls') + fence('console ignore', '$ false');
  const { found, shown } = await check(text, { 'book.yaml': 'run: [console]' });
  expect([found, shown.map((it) => it?.outcome)]).toEqual([[], ['ran', undefined, undefined]]);
});

test('book.yaml can define its own `console`', async () => {
  const { found, shown } = await check(run('echo a') + fence('output', 'a'), {
    'book.yaml': 'languages: { console: { command: sh } }',
  });
  expect([found, shown[0].stdout]).toEqual([[], 'a\n']);
});

test('a transcript in an exercise is not its program', async () => {
  const exercise = (body) => ({ 'exercises/a/e.md': `---\nkind: predict\n---\n${body}${run('$ echo b\nb')}` });
  expect((await check('# A', exercise(fence('js run', 'console.log(1)')))).found).toEqual([]);
  expect((await check('# A', exercise(''))).problems).toMatchObject([
    { rule: 'exercise-fence', hint: expect.stringContaining('transcript') },
  ]);
});

test.each([
  ['console', 'Banner\n$ cat <<E\n> a\n> E\na\n$ npm test\n> test\n$', 'cat <<E\na\nE\nnpm test\n'],
  ['console', 'npm test', undefined],
  ['pycon', '>>> if 1:\n...     2\n2\n>>> x = [\n...   3]\n>>> x\n...', 'if 1:\n    2\n\nx = [\n  3]\nx\n'],
  ['pycon', '>>> def f():\n...     pass\n...\n>>> f()', 'def f():\n    pass\n\nf()\n'],
])('Copy gives the commands of the unchecked `%s` %j', (language, text, copied) => {
  const { book } = readSample({ [PAGE]: fence(language, text) });
  expect(book.pages[0].listings[0].transcript?.textToCopy).toBe(copied);
});
