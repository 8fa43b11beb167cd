import { expect, test } from 'vitest';
import { writeSample } from '../../book/sample-book.test-helper.ts';
import { localRunner } from '../../pipeline/run-locally.ts';
import { RIGHT, TESTS, testHarness } from './harness.test-helper.ts';

async function run(request) {
  const runCode = localRunner(writeSample({ 'book.yaml': 'limits: { seconds: 3 }' }));
  const reply = await runCode({ language: 'python', request }, new AbortController().signal);
  expect(reply.error).toBeUndefined();
  return reply.result;
}

testHarness(run);

test('a loop is stopped in the test that it is in', async () => {
  const { outcome, tests } = await run({ code: 'def double(n):\n    while True: pass', tests: TESTS });
  expect([outcome, tests[0].wasStopped]).toEqual(['stopped', true]);
});

test('a program waits for its threads, and tests do not', async () => {
  const start = (seconds) => `import threading\nthreading.Timer(${seconds}, print, ["late"]).start()\n`;
  expect((await run({ code: start(0.1) })).stdout).toBe('late\n');
  expect((await run({ code: start(60) + RIGHT, tests: TESTS })).outcome).toBe('ran');
});
