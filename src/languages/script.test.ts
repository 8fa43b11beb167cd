import { describe, expect, test } from 'vitest';
import which from 'which';
import { listing, testBook } from '../prove/listings.test-helper.ts';

const hasPython = ['python3', 'python'].some((name) => which.sync(name, { nothrow: true }));

describe('other languages', { timeout: 60_000 }, () => {
  test.for([
    ['python', 'print(6 * 7)', 'raise ValueError("no")', 'def'],
    ['javascript', 'import "node:fs"; console.log(await 42)', 'throw new Error("no")', 'let'.repeat(2) + ' ('],
    ['typescript', 'const n: number = 42; console.log(n)', 'throw new Error("no" as string)', 'let n: = 1'],
  ])('%s runs, throws and is rejected', async ([language, ...programs], { skip }) => {
    skip(language === 'python' && !hasPython, 'Python is not installed.');
    const book = testBook();
    const listings = programs.map((code) => listing(code, { language }));
    const { verdicts } = await book.prove(listings);
    expect([...verdicts.values()]).toMatchObject([
      { outcome: 'ran', stdout: '42\n', stderr: '' },
      { outcome: 'panicked', stderr: expect.stringContaining('Error: no') },
      { outcome: 'rejected', diagnostics: expect.stringContaining('SyntaxError') },
    ]);
    expect(book.lock()).not.toMatch(/proofbook-|node:internal/);
  });

  test("book.yaml's own are run by their command, which is part of what is recorded", async () => {
    const book = testBook({ languages: { Shout: { command: 'node ./tools/compile.cjs {file} && node out.cjs' } } });
    const compiler = (method) =>
      `const fs = require('fs'); fs.writeFileSync('out.cjs', 'console.log("' + fs.readFileSync(process.argv[2], 'utf8').trim().${method}() + '")')`;
    const subject = listing('Hello', { language: 'Shout' });
    for (const [method, stdout] of [
      ['toUpperCase', 'HELLO\n'],
      ['toLowerCase', 'hello\n'],
    ]) {
      book.write('tools/compile.cjs', compiler(method));
      expect((await book.prove([subject])).verdicts.get(subject)).toMatchObject({ stdout, compiler: 'node' });
    }
  });

  test.each([
    ['no-such-interpreter', 'missing-tool'],
    ['node {file} | sort', 'bad-command'],
    ['node &&', 'bad-command'],
    ['node ${', 'bad-command'],
  ])('the command `%s` is reported as %s', async (command, rule) => {
    const { problems } = await testBook({ languages: { own: { command } } }).prove([listing('', { language: 'own' })]);
    expect(problems).toMatchObject([{ rule }]);
  });
});
