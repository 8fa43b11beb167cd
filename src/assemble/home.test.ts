import { expect, test } from 'vitest';
import { brief, readSample, renderContext } from '../book/sample-book.test-helper.ts';
import { markForeignCode } from './foreign-code.ts';
import { homeParts } from './home.ts';

const read = (setting: string) =>
  readSample({
    'book.yaml': `title: T\n${setting}`,
    'chapters/01-a.md': '# A\n\n## Part\n\n```rust id="hello" caption="Says *hello*"\nlet a = 1;\n```\n',
    'exercises/a/b.md': '---\nkind: short\nanswers: [a]\n---\nWhich?',
  });

test('without a showcase, the home page has no listing', async () => {
  const { book, problems } = read('');
  expect(problems).toEqual([]);
  expect(await homeParts({ exercises: [], overrides: [] }, renderContext(book))).toEqual({ kinds: [] });
});

test('the showcase has its caption but no number, and is the same inside a custom home page', async () => {
  const { book } = read('showcase: chapters/01-a.md#hello');
  const render = async (...overrides: string[]) =>
    (await homeParts({ exercises: [], overrides }, renderContext(book))).showcase;
  const showcase = await render();
  expect(showcase).toMatchObject({ invitation: undefined, source: { url: '/chapters/a/#hello' } });
  expect(showcase?.html).toMatch(/^<p>Says <em>hello<\/em><\/p>\s*<figure class="listing"><pb-listing>/);
  expect(markForeignCode((await render('Home'))?.html ?? '', book.config.strings, 'layout')).toBe(showcase?.html);
});

test.each([
  ['chapters/01-b.md#hello', 'There is no page `chapters/01-b.md`.', 'Did you mean `chapters/01-a.md`?'],
  ['chapters/01-a.md#helo', 'chapters/01-a.md has no listing with the id `helo`.', 'Did you mean `hello`?'],
  ['chapters/01-a.md#part', 'chapters/01-a.md has no listing with the id `part`.', 'Name a chapter'],
  ['chapters/01-a.md', '`chapters/01-a.md` names no listing.', 'Name a chapter'],
  ['exercises/a/b.md#hello', '`exercises/a/b.md#hello` is not in a chapter.', 'Name a chapter'],
])('`showcase: %s` is an error at its line', (value, message, hint) => {
  const { problems } = read(`showcase: ${value}`);
  expect(brief(problems)).toEqual(['book.yaml:2 showcase']);
  expect(problems[0]).toMatchObject({ message, hint: expect.stringContaining(hint) });
});
