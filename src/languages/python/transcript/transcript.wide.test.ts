import { expect, test } from 'vitest';
import { authorsBook, fence } from '../../../pipeline/book.test-helper.ts';

const run = (text, words = '') => fence(`pycon run ${words}`, text);
const bookOf = (...fences) => authorsBook({ 'chapters/a.md': fences.join('') });
const HEADER = 'Traceback (most recent call last):';

test('statements behave as at the prompt, and a second run agrees with the lock', async () => {
  const session = String.raw`>>> # A comment
>>> 6 * 7
42
>>> _ + 1
43
>>> def f():
...     """One.
...
...     Two."""
...
>>> for n in range(2):
...     n

0
1

>>> print("a\n\nb\n\nc")
a

b
<BLANKLINE>
c
>>> class Dog: pass
...
>>> Dog()
<__main__.Dog object at 0x10a2b3c40>
>>> list(range(99))
[0, 1, ..., 98]
>>> help(len)
...
>>> name = input("Name: ")
Name: Ada
>>> [it for it in dir() if it[0] != "_"]
['Dog', 'f', 'n', 'name']
>>> import warnings; warnings.warn("old")
<stdin>:1: UserWarning: old
>>> exit()`;
  const book = bookOf(run(session), fence('stdin', 'Ada'));
  expect((await book.check()).problems).toEqual([]);
  expect((await book.check({ fresh: true, frozen: true })).problems).toEqual([]);
  expect((await book.check({ noTools: true })).problems).toEqual([]);
});

const failing = (frames, last = 'KeyError: 1') =>
  run(`>>> def f():\n...     return {}[1]\n...\n>>> f()\n${[HEADER, ...frames, last].join('\n')}`);
const OLD = ['  File "<stdin>", line 1, in <module>', '  File "<stdin>", line 2, in f'];
const NEW = [
  '  File "<python-input-7>", line 1, in <module>',
  '    f()',
  '    ~^^',
  '  File "<python-input-6>", line 2, in f',
  '    return {}[1]',
  '           ~~^^^',
];

test('a traceback may be in the form of any Python, or of doctest', async () => {
  const { problems } = await bookOf(
    ...[OLD, NEW, ['  ...'], [], ['  ...', OLD[1]]].map((frames) => failing(frames)),
    run(`>>> 1 +\n  File "<stdin>", line 1\n    1 +\n       ^\nSyntaxError: invalid syntax`),
    run(`>>> 1 +\n${HEADER}\n  ...\nSyntaxError: invalid syntax`),
    run(
      `>>> import json; json.loads("")\n${HEADER}\n...\njson.decoder.JSONDecodeError: Expecting value: line 1 column 1 (char 0)`,
    ),
    run(`>>> prnt\n${HEADER}\n${OLD[0]}\nNameError: name 'prnt' is not defined. Did you mean: 'print'?`),
  ).check();
  expect(problems).toEqual([]);
});

test.each([
  ['another message', failing(OLD, 'KeyError: 2'), 9],
  ['a wildcard in the message', failing(OLD, 'KeyError: ...'), 9],
  ['a wildcard for the exception', failing([], '...'), 7],
  ['a false line number', failing([OLD[0], OLD[1].replace('2', '3')]), 8],
  ['a frame that is left out', failing([OLD[1]]), 7],
  ['a false quoted line', failing(NEW.with(4, '    return {}[2]')), 11],
  ['an exception that does not happen', run(`>>> 1\n${HEADER}\nKeyError: 1`, 'varies'), 3],
  ['a warning that is left out', run('>>> import warnings; warnings.warn("old")'), 2],
])('%s is refused', async (_name, text, line) => {
  expect((await bookOf(text).check()).found).toEqual([`chapters/a.md:${line} wrong-answer`]);
});

test('`input()` does not read the next statement, and nothing runs after `exit()`', async () => {
  const { problems } = await bookOf(run('>>> input()\n>>> exit()\n>>> 1\n1')).check();
  expect(problems).toMatchObject([
    { rule: 'wrong-answer', hint: expect.stringContaining('`stdin` fence') },
    { rule: 'session-ended', at: { line: 4 } },
  ]);
});

test('a transcript continues a program or a transcript, and imports its files', async () => {
  const book = bookOf(
    fence('python run id="program" files="./shapes.py"', 'import shapes\nx = int(input())\nprint(x)'),
    fence('stdin', '2'),
    run('>>> y = x * shapes.SIDES', 'id="first" continues="program"'),
    run('>>> y\n8', 'continues="first"'),
  );
  book.write({ 'chapters/shapes.py': 'SIDES = 4\n' });
  expect((await book.check()).problems).toEqual([]);
});
