import { expect, test } from 'vitest';
import { readSections } from './sections.ts';

const read = (html) =>
  readSections(html).map(({ id, pageTitle, heading, body }) =>
    [id, pageTitle, heading, body].join('|').replace(/[\uE000\uE001]/g, '`'),
  );

test('a page without a search body has no sections', () => {
  expect(read('<h1>Home</h1><p>data-pagefind-body</p>')).toEqual([]);
});

test('sections start at h2, h3 and dt that have an id', () => {
  const html = `<nav><h2 id="menu">Menu</h2></nav><main data-pagefind-body><h1>Title</h1><p>Top</p>
    <h2 id="a">A <code>?Sized</code></h2><p>one</p><h4 id="deep">Deep</h4><h3>No id</h3>
    <dl><dt id="b">Term</dt><dd>two</dd></dl></main><footer>End</footer>`;
  expect(read(html)).toEqual(['|Title||Top', 'a|Title|A `?Sized`|one Deep No id', 'b|Title|Term|two']);
});

test('what is ignored or unseen is left out, with its headings', () => {
  const html = `<main data-pagefind-body><h1>T<a data-pagefind-ignore>#</a></h1>a<p hidden>x<br>x</p> b
    <div data-pagefind-ignore><h2 id="answer">x</h2><code>x</code></div><script>x</script><style>x</style>
    <template><p>x</p></template><svg><title>x</title><path/><text>c</text></svg>\uE002</main>`;
  expect(read(html)).toEqual(['|T||a b c']);
});

test('highlight spans join, while lines and cells part', () => {
  const html = `<main data-pagefind-body><pre><code><span data-line><span>Vec</span><span>&lt;T</span></span><span
    data-line>next</span></code></pre><table><tr><td>a</td><td>b</td></tr></table></main>`;
  expect(read(html)).toEqual(['|||`Vec<T next` a b']);
});
