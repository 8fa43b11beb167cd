import { utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeSample } from '../../book/sample-book.test-helper.ts';
import { watchBook } from './watch-book.ts';

const PATIENT = { timeout: 60_000 };

/** Watches a book in which the files `saved` changed after it was read. */
function watchSample(saved: string[], onChange = async () => {}) {
  const folder = writeSample({ 'book/a.md': '', 'book/b.md': '', 'book/dist/c.html': '', 'plugin.mjs': '' });
  const readAt = Date.now() + 60_000;
  for (const file of saved) utimesSync(join(folder, file), new Date(), new Date(readAt + 1000));
  const seen: string[] = [];
  const source = {
    root: join(folder, 'book'),
    readAt,
    configFiles: () => [join(folder, 'plugin.mjs')],
    partialFiles: () => [],
  };
  onTestFinished(
    watchBook(source, join(folder, 'work'), (files) => {
      seen.push(...files);
      return onChange();
    }),
  );
  return { seen, path: (file) => join(folder, file) };
}

test('files that were saved before the watcher started are reported', async () => {
  const { seen, path } = watchSample(['book/a.md', 'book/dist/c.html', 'plugin.mjs']);
  await expect.poll(() => seen.toSorted(), PATIENT).toEqual([path('book/a.md'), path('plugin.mjs')]);
});

test('a change during a refresh is reported after it', async () => {
  const refresh = Promise.withResolvers<undefined>();
  const { seen, path } = watchSample(['book/a.md'], () => refresh.promise);
  await expect.poll(() => seen, PATIENT).toHaveLength(1);
  writeFileSync(path('book/a.md'), 'new');
  refresh.resolve(undefined);
  await expect.poll(() => seen.length, PATIENT).toBeGreaterThan(1);
});
