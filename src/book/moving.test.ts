import { expect, test } from 'vitest';
import { renderSample } from '../pipeline/rendered-sample.test-helper.ts';
import { brief, readSample } from './sample-book.test-helper.ts';

const exercise = (front) => `---\nkind: short\nanswers: [a]\n${front}\n---\nWhich?`;
const BOOK = { 'chapters/a.md': '## Kept', 'chapters/b.md': '## New', 'exercises/b/kept.md': exercise('') };

test('a former id keeps its address and its place in the plan', () => {
  const { book, problems } = readSample({
    ...BOOK,
    'book.yaml': 'plan: { weeks: [{ chapters: [a], exercises: [a/old] }, { chapters: [b] }] }',
    'exercises/b/new.md': exercise('formerly: [a/old, gone/älter]'),
  });
  expect([problems, book.plan.periods.map(({ exercises }) => exercises)]).toEqual([[], [['b/new'], ['b/kept']]]);
  expect(book.redirects.get('/exercises/gone/älter/index.html').get('').route).toBe('/exercises/b/new/');
});

test.each(['old', 'a/../b', '/exercises/a/old/', 'a/01-old.mdx', 'b/kept', 'a/old, a/old'])(
  '`formerly: [%s]` is a located error',
  (ids) => {
    const { problems } = readSample({ ...BOOK, 'exercises/b/new.md': exercise(`formerly: [${ids}]`) });
    expect(brief(problems)).toEqual(['exercises/b/new.md:4 bad-formerly']);
  },
);

test('a fragment of a page can be redirected, unless the page still has it', () => {
  const redirects = ['/chapters/a/#old', '/chapters/a/#kept', '/chapters/a/'].map(
    (from) => `  ${from}: /chapters/b/#new`,
  );
  const { book, problems } = readSample({ ...BOOK, 'book.yaml': `redirects:\n${redirects.join('\n')}` });
  expect(brief(problems)).toEqual(['book.yaml:3 bad-redirect', 'book.yaml:4 bad-redirect']);
  expect([book.redirects.size, [...book.movedSections.get('/chapters/a/')]]).toEqual([
    0,
    [['old', { route: '/chapters/b/', fragment: 'new' }]],
  ]);
});

test("a teacher's note is in no page, but its links are checked", async () => {
  const { html, found, book } = await renderSample({
    'chapters/a.md':
      '---\nminutes: soon\n---\n> [!TEACH]\n> Secret [link](./gone.md).\n\nText.\n\n- > [!teach] Secret too.\n',
  });
  expect(found).toEqual(['chapters/a.md:2 bad-minutes', 'chapters/a.md:5 broken-link']);
  expect([/secret|teach/i.test(html + JSON.stringify(book.chapters[0].sections)), html.includes('Text.')]).toEqual([
    false,
    true,
  ]);
});
