import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { listing, testBook } from '../listings.test-helper.ts';

const script = (code) => listing(code, { language: 'javascript' });
const WAIT = 'setTimeout(() => {}, 60_000)';
const POLL_OPTIONS = { timeout: 20_000 };

function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

afterEach(() => vi.unstubAllEnvs());

describe('a listing', { timeout: 60_000 }, () => {
  test.each([
    [WAIT, { seconds: 0.3 }, 'it ran for more than 0.3 s'],
    ['console.log("x".repeat(3000))', { outputKilobytes: 2 }, 'it printed more than 2 kB'],
    [
      `globalThis.kept = Buffer.alloc(150e6, 1); ${WAIT}`,
      { memoryMegabytes: 100 },
      'it used more than 100 MB of memory',
    ],
  ])('such as `%s` is stopped by %j', async (code, limits, reason) => {
    const subject = script(code);
    const { problems } = await testBook({ limits }).prove([subject]);
    expect(problems).toMatchObject([{ at: subject.at, message: `This listing was stopped: ${reason}.` }]);
  });

  test("has no input, an empty folder and none of the author's variables", async () => {
    vi.stubEnv('AUTHORS_SETTING', 'private');
    const subject = script(`const fs = require('fs');
      console.log(JSON.stringify([fs.readFileSync(0, 'utf8'), fs.readdirSync('.'), process.env.AUTHORS_SETTING]))`);
    expect((await testBook().prove([subject])).verdicts.get(subject).stdout).toBe('["",["main.js"],null]\n');
  });

  test.for([false, true])('that leaves a child (detached: %s) is stopped with it', async (detached, { skip }) => {
    skip(detached ? process.platform !== 'linux' : process.platform === 'win32', 'This system cannot find the child.');
    const book = testBook();
    const note = join(book.root, 'pid');
    const subject = script(`
      const child = require('child_process').spawn('sleep', ['60'], { detached: ${detached}, stdio: 'ignore' });
      child.unref();
      require('fs').writeFileSync(${JSON.stringify(note)}, String(child.pid));`);
    expect((await book.prove([subject])).problems[0].message).toContain('left a child process running');
    await expect.poll(() => isAlive(Number(readFileSync(note, 'utf8'))), POLL_OPTIONS).toBe(false);
  });

  test.skipIf(process.platform === 'win32')(
    'and its scratch folder do not outlive a build that is killed',
    async () => {
      const note = join(testBook().root, 'note');
      const code = `require('fs').writeFileSync(${JSON.stringify(note)}, JSON.stringify([process.pid, process.cwd()])); ${WAIT}`;
      const build = spawn(process.execPath, [
        '--eval',
        `const { Sandbox } = await import(${JSON.stringify(join(import.meta.dirname, 'sandbox.ts'))});
       const sandbox = new Sandbox({ seconds: 60, outputKilobytes: 1, memoryMegabytes: 1000 });
       await sandbox.run(process.execPath, ['--eval', ${JSON.stringify(code)}], sandbox.folder());`,
      ]);
      const [pid, folder] = await vi.waitFor(() => JSON.parse(readFileSync(note, 'utf8')), POLL_OPTIONS);
      expect([isAlive(pid), existsSync(folder)]).toEqual([true, true]);
      build.kill('SIGKILL');
      await expect.poll(() => [isAlive(pid), existsSync(folder)], POLL_OPTIONS).toEqual([false, false]);
    },
  );
});
