import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EpubCheck } from '@likecoin/epubcheck-ts';
import { strFromU8, unzipSync } from 'fflate';
import { makeEpub } from '../src/editions/epub/make-epub.ts';
import { readCourse } from '../src/pipeline/read.ts';
import { expect, runProofbook, site, test, writeBook } from './support/index.ts';

async function faultsOf(epub: Uint8Array) {
  const { messages } = await EpubCheck.validate(epub);
  return messages.filter(({ severity }) => ['fatal', 'error', 'warning'].includes(severity));
}

const textOf = (epub: Uint8Array, name: string) => strFromU8(unzipSync(epub)[`EPUB/${name}`]);

test("the book's EPUB is valid, and has its navigation, figures, exercises and answers", async ({ page }) => {
  test.slow();
  const { book } = readCourse(fileURLToPath(new URL('..', import.meta.url)), []);
  const epub = makeEpub({ book, dir: (await site('book')).dir, base: '/' });
  expect(await faultsOf(epub)).toEqual([]);

  const show = (name: string) => page.setContent(textOf(epub, name).replace(/<link[^>]*>/, ''));
  await show('nav.xhtml');
  await expect(page.locator('nav > ol > li > a')).toContainText([
    ...book.chapters.map(({ title }) => title),
    'Answers',
    'Index',
  ]);
  const fileOf = async (name: string) =>
    (await page.getByRole('link', { name }).first().getAttribute('href'))!.split('#')[0];
  const [chapter, answers] = [await fileOf('Chapter 1:'), await fileOf('Answers')];

  await show(chapter);
  await expect(page.locator('.figure svg').first()).toBeVisible();
  const exercises = book.exercises.filter(({ id }) => id.startsWith('traits-and-bounds/'));
  await expect(page.locator('.paper-exercise h3')).toContainText(exercises.map(({ title }) => title));
  await expect(page.locator('button, input, select, textarea, details, .whys')).toHaveCount(0);
  await show(answers);
  await expect(page.locator('.paper-exercise')).toHaveCount(book.exercises.length);
});

test('a book with images, maths and old HTML gives a valid EPUB, in the site and by itself', async () => {
  test.slow();
  const root = writeBook({
    'chapters/09-old.md':
      '<center><font face="x">Old</font></center>\n\n![Far away](https://example.org/a.png)\n\n[Progress](/progress/)',
  });
  cpSync(fileURLToPath(new URL('fixtures/features', import.meta.url)), root, { recursive: true });
  expect((await runProofbook(['build', root, '--no-prove', '--base', '/course/', '--editions', 'epub'])).status).toBe(
    0,
  );
  const url = /href="\/course\/(downloads\/[^"]+)"/.exec(
    readFileSync(join(root, 'dist/offline/index.html'), 'utf8'),
  )![1];
  const epub = readFileSync(join(root, 'dist', url));
  expect(await faultsOf(epub)).toEqual([]);
  expect(textOf(epub, 'image-1.svg')).toContain('<rect');
  expect(textOf(epub, 'part-4.xhtml')).toContain('<a href="https://example.org/course/progress/">Progress</a>');

  const out = join(root, 'book.epub');
  writeFileSync(out, epub);
  expect((await runProofbook(['export', 'epub', root, '--no-prove', '--out', out])).status).toBe(0);
  expect(await faultsOf(readFileSync(out))).toEqual([]);
});
