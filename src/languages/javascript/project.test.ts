import { spawnSync } from 'node:child_process';
import { cpSync, symlinkSync } from 'node:fs';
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
