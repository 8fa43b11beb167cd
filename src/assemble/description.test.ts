import { expect, test } from 'vitest';
import { readSample } from '../book/sample-book.test-helper.ts';
import { describePage } from './description.ts';

test.each([
  ['The loop of [](./2-b.md#sum) in [](./2-b.md) ran.', 'The loop of Listing 2.1 in Chapter 2 ran.'],
  ['## Contents\n\n- [Next](#next)\n\n## Next\n\nThe text.', 'The text.'],
  ['> [!TIP]\n> A tip.\n\n[On](./2-b.md)\n\nThe text.', 'The text.'],
  ['---\ndescription: Written.\n---\nThe text.', 'Written.'],
  ['# Only a title', 'Only a title'],
  ['word '.repeat(40), `${'word '.repeat(31).trim()}…`],
])('the description of %j', (text, expected) => {
  const { book } = readSample({ 'chapters/1-a.md': text, 'chapters/2-b.md': '```text id="sum"\n1\n```' });
  const [page] = book.chapters;
  expect(describePage(page, page.tree.children, book)).toBe(expected);
});

test('the first paragraph may be in a partial', () => {
  const { book } = readSample({
    'chapters/a.mdx': "import Intro from './_intro.md';\n\n<Intro />\n\nLater.",
    'chapters/_intro.md': 'First.',
  });
  const [page] = book.chapters;
  expect(describePage(page, page.tree.children, book)).toBe('First.');
});
