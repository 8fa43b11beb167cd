import { expect, test } from 'vitest';
import { writeSample } from '../../book/sample-book.test-helper.ts';
import { authorsBook } from '../../pipeline/book.test-helper.ts';
import { pythonHarness } from './code-exercises.ts';
import { pythonExercise } from './exercise.test-helper.ts';
import { requirementsOf } from './export/requirements.ts';
import { oneFile } from './shared/request.ts';

async function problemsOf(tests) {
  const book = authorsBook({ 'chapters/a.md': '# A', 'exercises/a/b.md': pythonExercise({ tests }) });
  const { problems } = await book.check({ noProve: true });
  return problems.filter(({ rule }) => rule === 'exercise-tests').map(({ at, message }) => `${at.line} ${message}`);
}

test.each([
  ['# def test_a():\nx = "def test_b():"', /^4 .*no `def test_…`/],
  ['import pytest\n@pytest.mark.xfail\ndef test_a(): pass', /^6 .*no `pytest.mark.xfail`/],
  ['from pytest import (raises,\n  importorskip)\ndef test_a(): pass', /^5 .*no `pytest.importorskip`/],
  ['x = """\n"""\ndef test_a(capsys, caplog): pass', /^7 .*no fixture `caplog`/],
  ['async def test_a(): pass', /^5 Nothing would await/],
  ['def test_a():\n  pass\ndef test_a(): pass', /^7 .*`test_a` already/],
  ['def test_a(): pass\nunittest.main()', /^6 .*would exit/],
])('the author is told where %j goes wrong', async (tests, message) => {
  expect(await problemsOf(tests)).toEqual([expect.stringMatching(message)]);
});

test('what only looks wrong is accepted', async () => {
  const tests = `from pytest import approx as near  # pytest.xfail
def caplog(): return "pytest.xfail"
class TestA:
    def test_a(self, caplog): pass
class TestB:
    def test_a(self): pass
if __name__ == "__main__":
    pytest.main()`;
  expect(await problemsOf(tests)).toEqual([]);
});

test('answers are the same whatever their comments and spacing, but not their blocks or strings', () => {
  const same = (other) => pythonHarness.isSameCode('if a:\n    f(1, "#")\n    g()', other);
  expect(same('if a:  # why\n\n\tf(1,\n"#")\n\tg( )\n')).toBe(true);
  expect(['if a:\n    f(1, "#")\ng()', 'if a:\n    f(1, "# ")\n    g()'].map(same)).toEqual([false, false]);
});

test('a copy has its `__future__` imports first, and its input', () => {
  expect(oneFile({ prelude: 'a = 1\n', code: 'from __future__ import annotations\nb = 2', stdin: 'x\n' })).toBe(
    'from __future__ import annotations\nimport io, sys\n\nsys.stdin = io.StringIO("x\\n")\n\n\na = 1\n\n\nb = 2\n',
  );
});

test('learners get the packages of the book, but not its addresses or paths', () => {
  const root = writeSample({
    'requirements.txt': `--index-url https://me:secret@localhost/\n-r more.txt\n-e .\n./lib\nown @ https://me:secret@localhost/a.whl
numpy==2.3.1 \\\n  --hash=sha256:00\n  # via pandas\n`,
    'more.txt': '-r requirements.txt\nrich[jupyter]>=13 ; python_version > "3.9"  # pretty\r\n',
    'pyproject.toml': '[project]\ndependencies = ["pandas"]',
  });
  expect(requirementsOf(root)).toBe('rich[jupyter]>=13 ; python_version > "3.9"\nnumpy==2.3.1\npandas\npytest\n');
});
