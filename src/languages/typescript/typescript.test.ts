import { expect, test } from 'vitest';
import { authorsBook, fence } from '../../pipeline/book.test-helper.ts';
import { localRunner } from '../../pipeline/run-locally.ts';
import { typescript } from './index.ts';
import { typeMarks } from './shared/messages.ts';

const check = (...fences) => authorsBook({ 'chapters/a.md': fences.join('') }).check();
const MISTYPED = 'const name: number = "five";\nconsole.log(name);';

test('`run` checks types only if book.yaml asks, and the page says which', async () => {
  const book = authorsBook({ 'chapters/a.md': fence('ts run', MISTYPED) });
  const notesOf = ({ book: { chapters, config } }) => typescript.notes(chapters[0].listings[0], config);
  const unchecked = await book.check();
  expect([unchecked.shown[0].stdout, notesOf(unchecked)]).toEqual(['five\n', ['types not checked']]);
  book.write({ 'book.yaml': 'typescript: { check: true }' });
  const checked = await book.check();
  expect([checked.problems[0].hint, notesOf(checked)]).toEqual([expect.stringContaining('`compile_fail,TS2322`'), []]);
});

test('a listing that turns the checker off says so', async () => {
  const { found, book } = await check(fence('ts no_run', `// @ts-nocheck\n${MISTYPED}`));
  expect([found, typescript.notes(book.chapters[0].listings[0], book.config)]).toEqual([[], ['types not checked']]);
});

test('checked code runs as the module that it was checked as', async () => {
  const code = 'const point: { x: number } = Object.freeze({ x: 1 });\npoint.x = 2;';
  const { found } = await check(fence('ts editable throws="TypeError"', code), fence('ts run', code));
  expect(found).toEqual([]);
});

test.each(['ts', 'ts editable'])('`%s` runs decorators and `accessor`', async (info) => {
  const code = `const named = (_: unknown, { name }: DecoratorContext) => console.log(name);
class Box {\n  @named accessor size = 1;\n}\nthrow new RangeError(String(new Box().size));`;
  const { found, shown } = await check(fence(`${info} throws="RangeError"`, code));
  expect(found).toEqual([]);
  expect(shown[0]).toMatchObject({
    stdout: 'size\n',
    stderr: expect.stringMatching(/^main\.ts:5\n[^]*RangeError: 1\n.*main\.ts:5:7\)?\n$/),
  });
});

test('a claim names the exact set of errors', async () => {
  const { found } = await check(
    fence('ts compile_fail TS2322', MISTYPED),
    fence('ts compile_fail TS2322', `${MISTYPED} nothing;`),
    fence('ts compile_fail', '1;'),
    fence('ts run TS2322', '1;'),
  );
  expect(found.map((it) => it.split(' ')[1]).sort()).toEqual([
    'invalid-attribute',
    'unexpected-success',
    'wrong-error-code',
  ]);
});

test('Node’s types and a listing’s files are known, and messages are laid out as by tsc', async () => {
  const { found, shown } = await authorsBook({
    'book.yaml': 'typescript: { check: true }',
    'chapters/lib.ts': 'export enum Size { Small }',
    'chapters/a.md': [
      fence(
        'ts run id=a files=./lib.ts',
        `import { existsSync } from 'node:fs';\nimport { Size } from './lib.ts';${'\n'.repeat(9)}console.log(existsSync(process.cwd()), await Size[0]);`,
      ),
      fence('ts compile_fail TS2322 continues=a title="app.ts"', '\nconst size: Size = "big";'),
      fence('ts no_run', 'const response: Response = await fetch("http://localhost/");'),
      fence('ts no_run', '/// <reference lib="dom" />\ndocument.title = "A";'),
    ].join(''),
  }).check();
  expect(found).toEqual([]);
  expect(shown[0]).toMatchObject({ stdout: 'true Small\n', compiler: expect.stringMatching(/^TypeScript 6.*, Node /) });
  expect(shown[1].diagnostics).toBe(
    `app.ts:2:7 - error TS2322: Type '"big"' is not assignable to type 'Size'.\n\n2 const size: Size = "big";\n        ~~~~`,
  );
  expect(shown[2]).toMatchObject({ outcome: 'compiled', compiler: 'TypeScript 6.0.3' });
});

test('an answer is checked with its given code and tests, and errors have the editor’s lines', async () => {
  const run = localRunner(authorsBook({ 'book.yaml': 'title: A' }).root);
  const prelude = 'interface Box {\n  n: number;\n}\nenum Unit { One = 1 }\n';
  const tests = `import assert from 'node:assert'; import test from 'node:test';
    const box: Box = { n: Unit.One };\ntest('opens', () => assert(open(box) === 1));
    // @ts-expect-error\n() => open(1);`;
  const answer = async (code) =>
    (await run({ language: 'typescript', request: { prelude, code, tests } }, new AbortController().signal)).result;

  expect(await answer('const test = 1;\nexport const open = ({ n }: Box) => n * test;')).toMatchObject({
    outcome: 'ran',
  });
  expect((await answer('const open = (box: any) => box.n;')).diagnostics).toMatch(/^tests\.ts:4:5 - error TS2578/);
  expect((await answer('function open(box: Box) {')).diagnostics).toMatch(/^main\.ts:1:26 - error TS1005/);
  const { diagnostics } = await answer('// @ts-nocheck\nconst open = (box: Box) => box.size;');
  expect(typeMarks(diagnostics)).toMatchObject([{ line: 2, column: 32, length: 4 }]);
  const thrown = await answer('type A = 1;\n\nfunction open(box: Box): A {\n  throw new Error("shut");\n}');
  expect(thrown.tests[0].message).toBe('Error: shut\n    at open (main.ts:4:9)\n    at tests.ts:3:28');
});
