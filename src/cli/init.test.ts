import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeSample } from '../book/sample-book.test-helper.ts';
import { starterLanguages, writeStarter } from '../book/starter.ts';
import { checkBook } from '../pipeline/commands.ts';

test.each(starterLanguages())('the %s starter is sound, and its lock has every verdict', async (name) => {
  const root = join(writeSample({}), 'été: #1');
  writeStarter(root, name);
  const { book, problems, stats } = await checkBook(root, { noProve: true });
  expect([problems, stats.unchecked, book.config.title]).toEqual([[], 0, 'Été: #1']);
  expect(book.exercises.map(({ kind }) => kind)).toContain('code');
  expect(book.config.typescript.check).toBe(name === 'typescript');
  expect(stats.recorded).toBeGreaterThan(2);
});

test.each(['book.yaml', 'chapters/mine.md', 'exercises/a/b.md', 'proofbook.lock'])('%s stops it', (file) => {
  const root = writeSample({ [file]: 'mine' });
  expect(() => writeStarter(root, 'python')).toThrow('nothing was written');
  expect([readdirSync(root).length, readFileSync(join(root, file), 'utf8')]).toEqual([1, 'mine']);
});

test('a .gitignore that is there is kept', () => {
  const root = writeSample({ '.gitignore': 'mine' });
  expect(writeStarter(root, 'python')).toEqual(['.gitignore']);
  expect(readFileSync(join(root, '.gitignore'), 'utf8')).toBe('mine');
});
