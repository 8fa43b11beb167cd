import { fromHtml } from 'hast-util-from-html';
import { selectAll } from 'hast-util-select';
import { toString } from 'hast-util-to-string';
import { expect, test } from 'vitest';
import { makePlain } from '../editions/paper/plain.ts';
import { renderSample } from '../pipeline/rendered-sample.test-helper.ts';

const GLOSSARY = '# B\n\nA <dfn definition="Shared `fn`s.">trait</dfn>. A <dfn>trait object</dfn> hides a type.\n';
const parse = (html) => fromHtml(html, { fragment: true });
const uses = (html) => selectAll('a.term', parse(html)).map(toString);

test('the first use in each section of a chapter holds the definition', async () => {
  const { html, bodies } = await renderSample({
    'chapters/a.md':
      '# A\n\nTrait\nobjects, a portrait, traits, a trait.\n\n## A trait\n\n`trait`, [trait](./b.md), *trait*.\n',
    'chapters/b.md': `${GLOSSARY}\nThe trait.\n\n## Later\n\nMore traits.\n`,
    'exercises/a/q.md': '---\nkind: short\nanswers: [x]\n---\n\n# Q\n\nWhat is a trait?\n',
  });
  expect(uses(html)).toEqual(['Trait\nobjects', 'traits', 'trait']);
  expect(selectAll('em > a', parse(html))[0].properties).toMatchObject({
    href: '/glossary/#trait',
    dataDefinition: '<p>Shared <code>fn</code>s.</p>',
  });
  expect(uses(bodies.get('/chapters/b/').html)).toEqual(['traits']);
  expect(uses(bodies.get('/exercises/a/q/').html)).toEqual([]);

  const paper = parse(html);
  makePlain(paper);
  expect(selectAll('a', paper).map(({ properties }) => properties.href)).toEqual(['/chapters/b/']);
});

test("a component's children are left alone", async () => {
  const { html } = await renderSample({
    'chapters/a.mdx': 'export const n = 1;\n\n# A\n\n<button value={n}>trait</button> and traits.\n',
    'chapters/b.md': GLOSSARY,
  });
  expect(uses(html)).toEqual(['traits']);
});

test('a name defined as code is used only in its own case, on the page and in the index', async () => {
  const { html, book } = await renderSample({
    'chapters/a.md': '# A\n\n## Verb\n\nWe send it, and he sends it.\n\n## Name\n\nİt is Send.\n',
    'chapters/b.md': '# B\n\nA type may be <dfn>`Send`</dfn>.\n',
  });
  expect(uses(html)).toEqual(['Send']);
  expect(book.glossary[0].mentions.map(({ section }) => section.title)).toEqual(['Name']);
});
