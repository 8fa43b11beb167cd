import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeSample } from '../../../book/sample-book.test-helper.ts';
import { fence } from '../../../pipeline/book.test-helper.ts';
import { pythonExercise } from '../exercise.test-helper.ts';
import { FEATURES, FEATURES_ANSWER } from '../harness.test-helper.ts';
import { oneFile } from '../shared/request.ts';

const BIN = join(import.meta.dirname, '../../../cli/bin.js');

const withHelper = (factor) =>
  pythonExercise(
    {
      solution: 'import helper\nword = input()\ndef _scale(n): return n * helper.factor + given',
      tests: `def test_scale():\n    import helper\n    assert (_scale(1), helper.factor, word, open("helper.py").read()[-1]) == (${factor + 1}, ${factor}, "hi", "${factor}")`,
    },
    `files="./${factor}/helper.py" continues="../../chapters/a.md#given"`,
  );

test('real pytest fails each starter and passes each solution, from the top and from its folder', () => {
  const root = writeSample({
    'book.yaml': 'python: { interpreter: false }',
    'requirements.txt': 'iniconfig\n',
    'chapters/a.md': fence('python run id="given"', 'given = int(input())') + fence('stdin', '1\nhi'),
    'exercises/a/all.md': pythonExercise({ solution: FEATURES_ANSWER, tests: FEATURES }),
    'exercises/a/broken.md': pythonExercise({ starter: 'def double(' }),
    'exercises/a/two.md': withHelper(2),
    'exercises/a/three.md': withHelper(3),
    'exercises/a/2/helper.py': 'factor = 2',
    'exercises/a/3/helper.py': 'factor = 3',
  });
  const [project, venv] = [writeSample({}), writeSample({})];
  execFileSync(process.execPath, [BIN, 'export', 'pytest', '--out', project], { cwd: root });
  const tools = join(venv, process.platform === 'win32' ? 'Scripts' : 'bin');
  execFileSync('python3', ['-m', 'venv', venv]);
  execFileSync(join(tools, 'pip'), ['install', '-q', '-r', 'requirements.txt'], { cwd: project });
  const pytest = (cwd, ...args) => spawnSync(join(tools, 'pytest'), ['-q', ...args], { cwd, encoding: 'utf8' });
  const names = readdirSync(join(project, 'exercises'));
  const statuses = () => names.map((name) => pytest(join(project, 'exercises', name)).status);

  expect(pytest(project).stdout).toMatch(/\d+ failed.* 1 error/);
  expect(statuses()).toEqual([1, 1, 1, 1]);
  for (const name of names)
    copyFileSync(join(project, `solutions/${name}.py`), join(project, `exercises/${name}/main.py`));
  expect(pytest(project)).toMatchObject({ status: 0, stdout: expect.stringContaining('13 passed') });
  expect(statuses()).toEqual([0, 0, 0, 0]);

  const copy = writeSample({});
  const tests = 'from main import word\ndef test_word(): assert word == "é"';
  writeFileSync(join(copy, 'main.py'), oneFile({ code: 'word = input()', tests, stdin: 'é\n' }));
  expect(pytest(copy, 'main.py').status).toBe(0);
});
