import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { authorsBook, fence } from '../../pipeline/book.test-helper.ts';

const check = (...fences) => authorsBook({ 'chapters/a.md': fences.join('') }).check();

test('a listing runs after those that it continues, with their input and without their output', async () => {
  const { found, shown } = await check(
    fence('python run id=a', 'import sys\nn = int(input())\nprint("a", end="")\nprint("e", file=sys.stderr)'),
    fence('stdin', '2'),
    fence('python run id=b continues=a', 'print("x", file=sys.stderr)\nprint(n)\ndef f():\n    return n / 0'),
    fence('python throws continues=b title=sum.py', 'print(n + int(input()))\nf()'),
    fence('stdin', '3'),
  );
  expect(found).toEqual([]);
  expect(shown[1]).toMatchObject({ stdout: '2\n', stderr: 'x\n', order: [0, 2, 2] });
  expect(shown[2].stdout).toBe('5\n');
  expect(shown[2].stderr).toMatch(/^Traceback.*\n {2}File "sum.py", line 2, in <module>\n[^]*File "sum.py", in f\n/);
});

test('what is continued must run to its end', async () => {
  const { found } = await check(
    fence('python throws id=a', '1 / 0'),
    fence('python run continues=a', '1'),
    fence('python run id=b', 'raise SystemExit'),
    fence('python run continues=b', '1 / 0'),
  );
  expect(found).toEqual(['chapters/a.md:5 bad-continues', 'chapters/a.md:13 bad-continues']);
});

test('whether an exception was uncaught does not depend on what standard error looks like', async () => {
  const failing = 'import unittest\nclass T(unittest.TestCase):\n    def test_a(self): self.fail()\nunittest.main()';
  const { found } = await check(
    fence('python throws=ValueError', 'import sys; print("oops", end="", file=sys.stderr); int("x")'),
    fence('python throws=ValueError', 'import sys; sys.tracebacklimit = 0; int("x")'),
    fence('python throws=ExceptionGroup', 'try: 1 / 0\nexcept Exception as e: raise ExceptionGroup("a", [e])'),
    fence('python throws', failing),
    fence('python throws', 'import no_such_package'),
    fence('python run', '>>> 1'),
  );
  expect(found).toEqual([
    'chapters/a.md:14 missing-panic',
    'chapters/a.md:21 accidental-exception',
    'chapters/a.md:25 transcript-prompt',
  ]);
});

test("installing or changing a package proves its users again, and so does editing the book's own", async () => {
  const book = authorsBook({
    'own/mine.py': 'N = 1',
    'chapters/a.md':
      fence('python run', 'try: import six\nexcept ImportError: print("none")') +
      fence('console run', '(.venv) $ python -c "import six" 2>/dev/null; echo done\ndone') +
      fence('python run', 'import mine\nprint(mine.N)'),
    'own/pyproject.toml': '[project]\nname = "mine"\nversion = "1"\n',
  });
  const install = (...args) =>
    execFileSync(join(book.root, '.venv/bin/pip'), ['install', '--quiet', ...args], { cwd: book.root });
  execFileSync('python3', ['-m', 'venv', '.venv'], { cwd: book.root });
  install('--editable', 'own');
  expect(await book.check()).toMatchObject({ found: [], shown: [{ stdout: 'none\n' }, {}, { stdout: '1\n' }] });
  install('six');
  expect(await book.check()).toMatchObject({ stats: { proved: 2 }, shown: [{ stdout: '' }, {}, {}] });
  book.write({ 'own/mine.py': 'N = 22' });
  expect(await book.check()).toMatchObject({ stats: { proved: 1 }, shown: [{}, {}, { stdout: '22\n' }] });
});

test('a syntax error numbers lines as the page does', async () => {
  const { shown } = await check(fence('python compile_fail hidelines=~', '~x = 1\nif x:\nprint(x)'));
  expect(shown[0].diagnostics).toMatch(/^ {2}File "main.py", line 2\n[^]*\nIndentationError: .* on line 1$/);
});

test("listings use the book's environment, and build without it", async () => {
  const plot = 'import matplotlib.pyplot as plt\nplt.plot(numpy.arange(3))\n';
  const book = authorsBook({
    'requirements.txt': 'numpy\npandas\nmatplotlib\n',
    'chapters/a.md':
      fence('python run id=a', 'import numpy, pandas\nprint(pandas.Series([1, 2]).sum())') +
      fence('python throws=KeyError continues=a', 'pandas.DataFrame()["x"]') +
      fence('python continues=a image=a.png alt=Line', `${plot}plt.savefig("a.png")`) +
      fence('python continues=a image=a.svg alt=Line', `${plot}plt.savefig("a.svg")`),
  });
  execFileSync('python3', ['-m', 'venv', '.venv'], { cwd: book.root });
  execFileSync(join(book.root, '.venv/bin/pip'), ['install', '--quiet', '-r', 'requirements.txt'], { cwd: book.root });
  const { found, shown } = await book.check();
  expect([found, shown[0].stdout, shown[0].packages.map((it) => it.split(' ')[0])]).toEqual([
    [],
    '3\n',
    ['numpy', 'pandas'],
  ]);
  expect(shown[1].stderr).toContain('File "site-packages/pandas/');
  expect(book.read('proofbook.lock')).not.toContain('venv');
  expect((await book.check({ fresh: true, frozen: true })).found).toEqual([]);

  book.write({ 'proofbook.lock': book.read('proofbook.lock').replace(/"matplotlib [^"]+"/, '"matplotlib 1.0"') });
  expect((await book.check()).stats).toMatchObject({ proved: 1, recorded: 3 });

  book.write({ 'requirements.txt': 'numpy==1.0\n' });
  expect((await book.check({ noProve: true })).found).toEqual(['requirements.txt:1 package-version']);
  rmSync(join(book.root, '.venv'), { recursive: true });
  expect((await book.check({ noTools: true })).found).toContain('chapters/a.md:1 missing-tool');
  book.write({ 'requirements.txt': 'numpy\npandas\nmatplotlib\n' });
  expect(await book.check({ noTools: true, frozen: true })).toMatchObject({ found: [], stats: { recorded: 4 } });
});
