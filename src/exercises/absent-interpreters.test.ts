import { expect, test, vi } from 'vitest';
import { authorsBook, fence } from '../pipeline/book.test-helper.ts';

vi.mock('../languages/runtime-files.ts', async (original) => ({ ...(await original()), findPackage: () => undefined }));

const check = (chapter, settings = '') =>
  authorsBook({ 'book.yaml': settings, 'chapters/a.md': chapter }).check({ noProve: true });

test('a runtime that is needed and not installed gets one warning, which says where code goes instead', async () => {
  const { problems } = await check(fence('rust', '') + fence('rust editable', '1;') + fence('rust editable', '2;'));
  expect(problems).toMatchObject([
    {
      ...{ severity: 'warning', rule: 'missing-runtime', at: { line: 5 } },
      message: expect.stringContaining('sending it to play.rust-lang.org'),
      hint: expect.stringContaining('npm install --save-exact @live-codes/wasm-rustc@'),
    },
  ]);
});

test('so does Python', async () => {
  const { problems } = await check(fence('python editable', '1'));
  expect(problems).toMatchObject([
    { rule: 'missing-runtime', hint: expect.stringMatching(/pyodide@.*python\.interpreter/) },
  ]);
});

test('there is none if nothing needs it, or the book turns it off', async () => {
  expect((await check(fence('rust', ''))).found).toEqual([]);
  expect((await check(fence('rust editable', ''), 'rust: { interpreter: false }')).found).toEqual([]);
});
