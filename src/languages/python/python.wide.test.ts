import { expect, test } from 'vitest';
import { authorsBook, fence } from '../../pipeline/book.test-helper.ts';
import { claimAttempts, followHints } from '../../pipeline/hints.test-helper.ts';

const check = (...fences) => authorsBook({ 'chapters/a.md': fences.join('') }).check();

test('paths are absolute, and the streams and a child process keep their order', async () => {
  const { found, shown } = await check(
    fence('python run', 'import os\nprint(os.path.abspath("a"), os.path.expanduser("~/x"))'),
    fence('python run', 'import os, sys\nprint("a")\nprint("bb", file=sys.stderr)\nos.system("echo ccc")'),
  );
  expect([found, shown[0].stdout, shown[1].stdout, shown[1].order]).toEqual([
    [],
    '/home/reader/a /home/reader/x\n',
    'a\nccc\n',
    [2, 3, 4],
  ]);
});

test('an exception has the type that was raised last', async () => {
  const { found, shown } = await check(
    fence('python throws="KeyError"', 'try:\n    1 / 0\nexcept Exception:\n    {}["a"]'),
    fence('python throws="JSONDecodeError"', 'import json\njson.loads("")'),
    fence('python throws="ValueError"', 'raise ValueError("two\\nLines: of text")'),
    fence('python compile_fail', 'print('),
  );
  expect(found).toEqual([]);
  expect(shown[0].stderr).toContain('File "main.py", line 4');
});

test('no hint about a false claim advises what is then refused', async () => {
  const claims = ['run', 'run varies', 'throws="KeyError"', 'no_run', 'compile_fail'];
  const programs = ['1', '(', '1 / 0', 'raise SystemExit(3)', 'print("x" * 2000)'];
  const { followed, refused } = await followHints(
    claimAttempts('python', claims, programs),
    { limits: { outputKilobytes: 1 } },
    false,
  );
  expect(refused).toEqual([]);
  expect(followed).toBeGreaterThan(4);
});

test('an exception that is only printed is none, and the folder holds only the listing', async () => {
  const caught = 'import sys, traceback\ntry: int("x")\nexcept ValueError:\n    traceback.print_exc()\n    sys.exit(2)';
  const { problems, shown } = await check(
    fence('python throws', caught),
    fence('python throws="Odd"', 'def exit():\n    class Odd(Exception): pass\n    raise Odd()\nexit()'),
    fence('python run', 'import os\nprint(os.listdir())'),
  );
  expect(problems).toMatchObject([{ rule: 'missing-panic', message: expect.stringContaining('status 2') }]);
  expect(shown[2].stdout).toBe("['main.py']\n");
});
