import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeProject } from '../../editions/project.ts';
import { authorsBook, fence } from '../../pipeline/book.test-helper.ts';

const IMPORTS = "import assert from 'node:assert';\nimport test from 'node:test';\n";

function exercise(language, { starter, solution, tests, meta = '' }) {
  return [
    '---\nkind: code\n---\n\nDo it.\n\n',
    fence(`${language} role=starter ${meta}`, starter),
    fence(`${language} role=solution`, solution),
    fence(`${language} role=wrong`, `${starter};throw 1;`),
    fence(`${language} role=tests`, tests),
  ].join('');
}

test('both languages make one project, whose starters fail and whose solutions pass', async () => {
  const book = authorsBook({
    'chapters/a.md':
      fence('js run id=read', "const fs = require('fs');\nconst read = (name) => fs.readFileSync(name, 'utf8');") +
      fence('stdin', '3'),
    'exercises/a/_data/n.txt': '4',
    'exercises/a/files.md': exercise('js', {
      meta: 'continues="../../chapters/a.md#read" files=./_data/n.txt',
      starter: 'const total = 0, expected = 1;',
      solution: "const total = Number(read('n.txt')) + Number(read(0)), expected = 1;\nmodule.exports = { total };",
      tests: `${IMPORTS}const fs = 1, expected = 7;\ntest('adds', () => assert.equal(total, expected));`,
    }),
    'exercises/a/unit-test.md': exercise('ts', {
      starter: "import assert from 'node:assert';\nenum Size { Small }",
      solution: 'enum Size { Small = 1 }',
      tests: `${IMPORTS}test('size', () => assert.equal(Size.Small, 1));`,
    }),
  });
  const checked = await book.check();
  expect(checked.problems).toEqual([]);
  const out = join(book.root, 'out');
  writeProject('node', checked.book, checked.parsedExercises, out);
  const run = (folder) =>
    spawnSync(process.execPath, ['--test', '--test-reporter=tap'], { cwd: join(out, folder), encoding: 'utf8' });

  expect(run('.')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/not ok \d - adds[^]*not ok \d - size[^]*# skipped 1/),
  });
  cpSync(join(out, 'solutions'), join(out, 'exercises'), { recursive: true });
  expect(run('exercises/a-files')).toMatchObject({ status: 0, stdout: expect.stringContaining('# pass 1') });
  symlinkSync(join(import.meta.dirname, '../../../node_modules'), join(out, 'node_modules'), 'junction');
  expect(run('.')).toMatchObject({ status: 0, stdout: expect.stringContaining('# pass 3') });
});

test('a solution that imports a package is not said to fail its tests in the browser', async () => {
  const { problems } = await authorsBook({
    'chapters/a.md': 'Text.',
    'node_modules/one/index.js': 'module.exports = 1;',
    'exercises/a/b.md': exercise('js', {
      starter: 'const n = 0;',
      solution: "import n from 'one';",
      tests: `${IMPORTS}test('n', () => assert.equal(n, 1));`,
    }),
  }).check();
  expect(problems).toMatchObject([
    { message: expect.stringContaining('it stops with an error'), detail: expect.stringContaining("module 'one'") },
  ]);
});

test.each([
  ['js', 'const size = () => 1;'],
  ['ts', 'const keep = (..._: unknown[]) => {};\nclass Box { @keep accessor n = 1; }\nconst size = () => new Box().n;'],
])('in %s, an answer may use the tests’ names, and may not exit', async (language, solution) => {
  const tests = `${IMPORTS}const one = 1;\ntest('size', () => assert.strictEqual(size(), one));`;
  const book = authorsBook({
    'chapters/a.md': 'Text.',
    'exercises/a/b.md': exercise(language, { starter: 'const size = () => 0;', solution, tests }),
  });
  const checked = await book.check();
  expect(checked.problems).toEqual([]);
  const out = join(book.root, 'out');
  writeProject('node', checked.book, checked.parsedExercises, out);
  symlinkSync(join(import.meta.dirname, '../../../node_modules'), join(out, 'node_modules'), 'junction');
  const solved = readFileSync(join(out, `solutions/a-b/main.${language}`), 'utf8');
  const statusWith = (code) => {
    writeFileSync(join(out, `exercises/a-b/main.${language}`), `${code}\n${solved}`);
    return spawnSync(process.execPath, ['--test'], { cwd: join(out, 'exercises/a-b') }).status;
  };
  expect(['const test = [1], assert = 2, one = 3;', 'process.exit(0);'].map(statusWith)).toEqual([0, 1]);
  expect(readFileSync(join(out, 'solutions/a-b/package.json'), 'utf8')).toContain('"module"');
});
