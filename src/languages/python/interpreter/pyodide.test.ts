import { afterAll, expect, test } from 'vitest';
import { findPackage } from '../../runtime-files.ts';
import { RIGHT, TESTS, testHarness } from '../harness.test-helper.ts';
import { openSession, PACKAGE } from './index.ts';

const session = openSession(findPackage(PACKAGE, import.meta.dirname));
afterAll(() => session.stop());

testHarness((request) => session.run(request));

test('a run leaves nothing for the next', async () => {
  const look = `import builtins, json, math, os, random, sys
print(hasattr(builtins, "mine"), math.pi, json.dumps(1), os.getcwd(), os.listdir(), os.listdir("/tmp"), input())
print(sys.getrecursionlimit(), "mine" in sys.modules, "MINE" in os.environ, open("main.py").fileno())
print(random.random(), file=sys.stderr)`;
  const change = `import builtins, json, math, os, sys
builtins.mine = math.pi = json.dumps = sys.modules["mine"] = os.environ["MINE"] = "1"
os.makedirs("a/b"); os.chdir("a"); kept = [os.open(it, os.O_CREAT) for it in ("c", "/tmp/d")]
sys.setrecursionlimit(99); input(); os.close(0); sys.stdout.close()`;
  const before = await session.run({ code: look, stdin: 'a\nb\n' });
  expect((await session.run({ code: change, stdin: 'c\nd\n' })).outcome).toBe('ran');
  const after = await session.run({ code: look, stdin: 'a\nb\n' });
  expect([before.outcome, after.stdout]).toEqual(['ran', before.stdout]);
  expect(after.stderr).not.toBe(before.stderr);
});

test.each([
  ['while True: print("x" * 99)', /64 kB of output/],
  ['all = []\nwhile True: all.append(bytearray(10**7))', /MemoryError/],
  [
    'import sys\nsys.setrecursionlimit(10**8)\ndef down(n): return list(map(down, [n]))\ndown(0)',
    /RecursionError|recursion went too deep/,
  ],
  ['import os\nos.remove("/lib/python314.zip")\nimport js', /Error/],
])('%j is stopped, and the next check works', async (code, message) => {
  expect((await session.run({ code })).stderr).toMatch(message);
  expect((await session.run({ code: `import wave\n${RIGHT}`, tests: TESTS })).outcome).toBe('ran');
});
