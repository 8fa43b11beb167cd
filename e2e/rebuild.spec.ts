import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, runProofbook, test, writeBook } from './support/index.ts';

function fingerprint(folder: string) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((it) =>
    statSync(join(folder, it)).isFile(),
  );
  return Object.fromEntries(
    files.map((it) => [
      it,
      createHash('sha256')
        .update(readFileSync(join(folder, it)))
        .digest('hex'),
    ]),
  );
}

test('a rebuilt site equals a cold one, even from a damaged cache and with no compiler', async () => {
  test.slow();
  const book = writeBook({ 'chapters/00-first.md': '# First\n\nSee [](./02-code.md#meter).' });
  cpSync(fileURLToPath(new URL('fixtures/features', import.meta.url)), book, { recursive: true });
  const build = async (env?) => {
    expect(await runProofbook(['build', book], { env })).toMatchObject({ status: 0 });
    return fingerprint(join(book, 'dist'));
  };
  await build();
  expect(readdirSync(join(book, '.proofbook'))).toEqual(expect.arrayContaining(['highlighted', 'parsed']));

  // This renumbers what other, unchanged pages refer to.
  const edited = join(book, 'chapters/02-code.md');
  writeFileSync(
    edited,
    readFileSync(edited, 'utf8').replace('## Claims', '## Claims\n\n```js id="new"\nlet zebra;\n```'),
  );
  const cache = join(book, '.proofbook/highlighted');
  writeFileSync(cache, readFileSync(cache, 'utf8').replaceAll('Meter', 'Metre'));
  const rebuilt = await build();
  expect(readFileSync(join(book, 'dist/chapters/first/index.html'), 'utf8')).toContain('Listing 3.2');

  rmSync(join(book, '.proofbook'), { recursive: true });
  expect(await build({ ...process.env, PATH: '' })).toEqual(rebuilt);
});
