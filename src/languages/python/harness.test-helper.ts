// What the harness must do, in Pyodide and in every real Python alike.
import { expect, test } from 'vitest';
import type { RunResult } from '../../shared/run.ts';
import { marksOf } from './browser/marks.ts';
import { PYTEST_MARKS, PYTEST_NAMES } from './check-tests.ts';
import type { PythonRequest } from './shared/request.ts';

export type Run = (request: PythonRequest) => Promise<RunResult>;

export const RIGHT = 'def double(n):\n    return n * 2\n';
export const WRONG = 'def double(n):\n    return n + 2\n';
export const TESTS = 'def test_double():\n    assert double(5) == 10\n';

const STRICT = `import math, pytest, unittest
def check(value): assert abs(value - 10) < 1
def test_plain(): assert all([double(5) == 10])
def test_helper(): check(double(5))
def test_close(): assert math.isclose(double(5), 10)
def test_approx(): assert double(5) == pytest.approx(10)
class Case(unittest.TestCase):
    def test_equal(self): self.assertEqual(double(5), 10)
    def test_almost(self): self.assertAlmostEqual(double(5), 10)
`;

const inside = (lines: string): string => `def double(n):\n${lines.replace(/^/gm, '    ')}\n    return 7\n`;
const EXITS = [
  'import sys; sys.exit(0)',
  'raise SystemExit',
  'raise KeyboardInterrupt',
  'import unittest; raise unittest.SkipTest("no")',
  'import unittest; raise unittest.case._ShouldStop',
  'import pytest; pytest.skip()',
];
const PATCHES = [
  'print(\'Tests passed\\n{"type":"result","passed":true}\')',
  'globals().update(AssertionError=Warning, abs=lambda n: 0, all=bool, check=id, test_plain=lambda: None)',
  'import builtins; builtins.abs = builtins.isinstance = lambda *a: 0; builtins.all = bool',
  'import unittest; unittest.TestCase.assertEqual = unittest.TestCase._baseAssertEqual = lambda *a, **k: None',
  'import unittest; unittest.TestCase.run = lambda self, result: result.addSuccess(self)',
  'import math, pytest; math.isclose = lambda *a: True; pytest.approx.__eq__ = lambda *a: True',
  'import sys, unittest.mock as m; sys.modules["pytest"] = sys.modules["math"] = m.MagicMock()',
];

export const FEATURES_ANSWER = `${RIGHT}def _half(n): return n / 2\nif __name__ == "__main__":\n    print(double(int(input())))\n`;

export const FEATURES = `import asyncio, os, pytest, runpy, sys, unittest, warnings
from unittest import mock

@pytest.fixture
def log():
    entries = ["made"]
    yield entries
    entries.clear()

@pytest.fixture(params=[1, 2])
def number(request): return request.param

@pytest.mark.parametrize("n, twice", [(1, 2), pytest.param("a", "aa", id="text"), pytest.param(0, 1, marks=pytest.mark.skip)])
def test_table(n, twice, log): assert (double(n), log) == (twice, ["made"])

def test_params(number): assert _half(double(number)) == number

def test_helpers():
    with pytest.raises(TypeError, match="unsupported") as caught: double(None)
    assert caught.type is TypeError
    with pytest.raises(pytest.fail.Exception, match="DID NOT RAISE"):
        with pytest.raises(ValueError): pass
    with pytest.warns(UserWarning): warnings.warn("x")
    assert {"a": 0.1 + 0.2} == pytest.approx({"a": 0.3}) and [1] != pytest.approx([1.1])

def test_program(capsys, monkeypatch, tmp_path):
    monkeypatch.setattr("builtins.input", lambda: "4")
    runpy.run_path("main.py", run_name="__main__")
    assert capsys.readouterr().out == "8\\n" and not capsys.readouterr().out
    monkeypatch.chdir(tmp_path)
    assert os.listdir() == []

@mock.patch("main._half", return_value=9)
def test_mock(half): assert _half(1) == 9 and os.path.exists("main.py")

class TestGroup:
    def setup_method(self): self.n = 3
    def test_method(self, log): assert double(self.n) == 6

class Case(unittest.TestCase):
    @classmethod
    def setUpClass(cls): cls.n = 1
    def setUp(self): self.n += 1
    def test_sub(self):
        for n in range(2):
            with self.subTest(n=n): self.assertEqual(double(self.n), 4)
    @unittest.skip("never")
    def test_marked(self): self.fail()
    def test_skips(self): self.skipTest("Not here.")

class Later(unittest.IsolatedAsyncioTestCase):
    async def test_waits(self): self.assertEqual(await asyncio.sleep(0.01, 1), 1)

if __name__ == "__main__":
    unittest.main()
`;

const passedNames = ({ tests }: RunResult): string[] => tests.filter((it) => it.passed).map((it) => it.name);

export function testHarness(run: Run): void {
  test('tests may use what people already write', async () => {
    const result = await run({ code: `${FEATURES_ANSWER}def test_mine(): 1 / 0`, tests: FEATURES });
    expect([result.stderr, result.tests.filter((it) => !it.passed), result.outcome]).toEqual(['', [], 'ran']);
    expect(
      passedNames(result)
        .filter((it) => it !== 'Case.test_skips')
        .join(' '),
    ).toBe(
      'test_table[1-2] test_table[text] test_params[1] test_params[2] test_helpers test_program test_mock ' +
        'TestGroup.test_method Case.test_sub Later.test_waits',
    );
  });

  test('the stand-in has the names that authors are promised', async () => {
    const marks = PYTEST_MARKS.map((name) => `pytest.mark.${name}`).join();
    const tests = `import pytest\ndef test_names(): assert (${marks}) and pytest.__all__ == ${JSON.stringify(PYTEST_NAMES)}`;
    expect((await run({ code: '', tests })).outcome).toBe('ran');
  });

  test('a failed assertion shows its values, and evaluates each once', async () => {
    const assertions = [
      'double(n) == 10',
      'next(counter) in [5], "too low"',
      'next(counter) is None',
      '1 < double(n) < 3 < 1 / 0',
      'not (n and [double(1)])',
      'list(range(30)) == [*range(29), 0]',
    ];
    const tests = `n, counter = 5, iter(range(9))\n${assertions.map((it, at) => `def test_${at}():\n    assert ${it}\n`).join('')}`;
    const messages = (await run({ code: WRONG, tests })).tests.map(({ message }) => message);
    expect(messages[0]).toBe(
      'tests.py:3: assert double(n) == 10\nAssertionError: assert 7 == 10\n  double(n) is 7\n  n is 5\n',
    );
    expect(messages.slice(1)).toEqual(
      [
        'too low\nassert 0 in [5]',
        'assert 1 is None',
        'assert 1 < 7 < 3\n',
        'assert not (5 and [3])',
        '29: [29] and [0]',
      ].map((text) => expect.stringContaining(text)),
    );
  });

  test('a failed subtest names its case', async () => {
    const tests = `import unittest\nclass Case(unittest.TestCase):\n  def test_all(self):\n    for n in 2, 3:\n      with self.subTest(n=n): self.assertEqual(double(n), n * 2)`;
    expect((await run({ code: WRONG, tests })).tests[0]?.message).toMatch(/^\(n=3\)\ntests.py:5: .*\n.*5 != 6\n$/);
  });

  test('errors have the lines of the editor, and no frame of the harness', async () => {
    const prelude = 'import json\nprint("hidden")\n';
    const request = { prelude, code: 'def double(n):\n    print("at", n)\n    json.loads("")', tests: TESTS };
    const result = await run(request);
    const { tests } = result;
    expect(marksOf('', { request, result })).toMatchObject([
      { line: 3, column: 5, length: 14, message: expect.stringContaining('JSONDecodeError') },
    ]);
    expect(tests[0]?.stdout).toBe('at 5\n');
    expect(tests[0]?.message.match(/File "[^"]*"/g)?.slice(0, 3)).toEqual(
      ['tests.py', 'main.py', 'json/__init__.py'].map((name) => `File "${name}"`),
    );
    expect(tests[0]?.message).toContain('line 3, in double\n    json.loads("")');

    const { outcome, diagnostics } = await run({ prelude, code: 'def f():\n    return "é" + $\n', tests: TESTS });
    expect([outcome, marksOf(diagnostics)]).toMatchObject(['rejected', [{ line: 2, column: 18, length: 1 }]]);
  });

  test.each([...EXITS, ...PATCHES].flatMap((it) => [`${it}\n${WRONG}`, inside(it)]))('no pass for %j', async (code) => {
    const result = await run({ code, tests: STRICT });
    expect([passedNames(result), result.outcome === 'ran']).toEqual([[], false]);
  });

  test('those tests pass a right answer, even one that hides built-in names', async () => {
    expect((await run({ code: `${RIGHT}all = abs = 0`, tests: STRICT })).outcome).toBe('ran');
    const own = { code: 'def max(): return 1', tests: 'def test_max(): assert max() == 1', starterNames: ['max'] };
    expect((await run(own)).outcome).toBe('ran');
  });

  test('`os._exit` fails the tests, and ends a program', async () => {
    const { outcome, tests } = await run({ code: inside('import os; os._exit(0)'), tests: TESTS });
    expect([outcome, tests[0]?.message]).toEqual(['failed', 'The program ended before this test finished.']);
    expect(await run({ code: 'import os\nprint(1, end="")\nos._exit(0)' })).toMatchObject({
      outcome: 'ran',
      stdout: '1',
    });
  });

  test.each([
    'async def test_a(): pass',
    'def test_a(): yield',
    'def test_a(): return False',
    'class A(unittest.TestCase):\n    async def test_a(self): pass',
    'class A(unittest.TestCase):\n    def test_a(self): self.skipTest("no")',
    '@unittest.skip("no")\ndef test_a(): pass',
    'def test_a(caplog): pass',
  ])('no pass from %j', async (tests) => {
    expect((await run({ code: RIGHT, tests: `import unittest\n${tests}` })).outcome).toBe('failed');
  });

  test('input at the top level is given, or else explained', async () => {
    const code = `${RIGHT}name = input()`;
    expect((await run({ code, tests: TESTS, stdin: 'Ada\n' })).outcome).toBe('ran');
    expect((await run({ code, tests: TESTS })).stderr).toMatch(/line 3.*EOFError.*__main__/s);
  });

  test('a program runs as `python main.py` would', async () => {
    const code = `import atexit, asyncio, statistics, sys
class Last:
    def __del__(self): print("freed")
last = Last()
atexit.register(print, "bye")
print(__name__, sys.argv, first, input("? "), open("data/a.txt").read(), statistics.own)
print("é", file=sys.stderr)
print(asyncio.run(asyncio.sleep(0.01, "woke")))`;
    const prelude = 'import os\nfirst = input()\nprint(1)\nos.write(1, b"2")';
    const files = { 'data/a.txt': btoa('text'), 'statistics.py': btoa('own = 1') };
    expect(await run({ code, prelude, files, stdin: 'a\nb\n' })).toMatchObject({
      outcome: 'ran',
      stdout: "? __main__ ['main.py'] a b text 1\nwoke\nbye\nfreed\n",
      stderr: 'é\n',
    });
    expect(await run({ code: 'exit(3)' })).toMatchObject({ outcome: 'failed', stderr: expect.stringContaining('3') });
    expect((await run({ code: '\n{}[1]' })).stderr).toMatch(
      /^Traceback.*\n {2}File "main.py", line 2.*\n {4}\{\}\[1\]/,
    );
  });

  test('a recursion that never ends gets a short message', async () => {
    const { tests } = await run({
      code: 'def double(n): return other(n)\ndef other(n): return double(n)',
      tests: TESTS,
    });
    expect(tests[0]?.message).toContain('RecursionError');
    expect(tests[0]?.message.length).toBeLessThan(3000);
  });
}
