import { expect, test } from 'vitest';
import { brief, readSample } from '../book/sample-book.test-helper.ts';
import { fence, renderSample } from './rendered-sample.test-helper.ts';

const marks = (html) => html.match(/data-verdict="unchecked"/g)?.length ?? 0;
const read = (text) => readSample({ 'chapters/a.md': text });

test('unrun code is marked and counted, text and data are not, and neither gets line numbers', async () => {
  const code = ['python', 'ts', 'java', 'c', 'pycon', 'console', 'unheard-of'];
  const plain = ['', 'text', 'TOML', 'json', 'yaml ignore', 'diff', 'dot source'];
  const text = [...code, ...plain].map((info) => fence(info, 'a')).join('');
  const { found, html, stats } = await renderSample({ 'chapters/a.md': text });
  expect([found, marks(html), stats.unchecked]).toEqual([[], code.length, code.length]);
  expect(html).not.toMatch(/data-line-numbers|proofbook-own/);
});

test.each([
  ['    indented()', 1],
  ['a[^1]\n\n[^1]: b\n\n    ```c\n    x\n    ```', 1],
  ['> [!NOTE]\n> ```c\n> x\n> ```', 1],
  [`<details>\n\n${fence('c', 'x')}</details>`, 1],
  ['<pre><code class="language-rust">x</code></pre>', 1],
  ['<pre>\n```rust\nx\n```\n</pre>', 1],
  ['<pb-listing><pre data-language="rust">x</pre><p class="verdict" data-verdict="ran">Runs</p></pb-listing>', 1],
  ['<pre class="language-text">a poem</pre>\n\n<pre class="mermaid">a</pre>\n\n<!-- <pre>x</pre> -->', 0],
])('%j has %i unchecked', async (text, count) => {
  const { found, html, stats } = await renderSample({ 'chapters/a.md': text });
  expect([found, marks(html), stats.unchecked]).toEqual([[], count, count]);
  expect(html).not.toContain('data-verdict="ran"');
});

test("a rehype plugin's code blocks are marked, and a proved listing is not", async () => {
  const added = [
    { type: 'element', tagName: 'pre', properties: { dataLanguage: 'rust' }, children: [] },
    { type: 'raw', value: '<pre>x</pre>' },
  ];
  const rehypePlugins = [() => (tree) => void tree.children.push(...added)];
  const { html } = await renderSample({ 'chapters/a.md': fence('js run', 'console.log(1)') }, { rehypePlugins });
  expect([marks(html), html.includes('data-verdict="ran"')]).toEqual([2, true]);
});

test("an exercise's unrun code is marked from the start, and is not its program", async () => {
  const { found, html, stats } = await renderSample({
    'chapters/a.md': '![](../exercises/a/e.md)',
    'exercises/a/e.md': `---\nkind: predict\n---\n${fence('js run', 'console.log(1)')}${fence('java', 'x')}## Hint\n\n<pre>x</pre>`,
  });
  expect([found, marks(html), stats.unchecked]).toEqual([[], 2, 2]);
  expect(html).not.toMatch(/data-verdict="unchecked"[^>]* hidden/);
});

test.each([
  ['text', 'error[E0382]: borrow of moved value', 'rust compile_fail'],
  ['console', "$ cargo run\nthread 'main' (12) panicked at src/main.rs:2:5:", 'rust should_panic'],
  ['', 'Traceback (most recent call last):\n  File "a.py", line 1\nKeyError: 1', 'python throws'],
  ['text', '  File "a.py", line 1\nSyntaxError: invalid syntax', 'python compile_fail'],
  ['text', 'TypeError: x is not a function\n    at f (a.js:1:2)', 'javascript throws'],
  ['sh', "a.ts(1,7): error TS2322: Type 'string' is not assignable", undefined],
  ['text', "a.c:3:5: error: expected ';'", undefined],
])('a typed message in `%s` is reported, with hints that are accepted: %j', (language, message, proving) => {
  const { problems } = read(fence(language, message));
  expect(problems).toMatchObject([{ rule: 'typed-error', severity: 'warning', at: { line: 1 } }]);
  const advised = [...problems[0]!.hint!.matchAll(/`(.*?)`/g)].map(([, info]) => info);
  if (proving) expect(advised[0]).toBe(proving);
  for (const info of advised.slice(0, -1)) expect(read(fence(info, 'x')).problems).toEqual([]);
  const known = read(fence(advised.at(-1), message));
  expect([known.problems, known.book.pages[0]?.listings[0]?.isUnchecked]).toEqual([[], true]);
});

test.each([
  ['    ```rust\n    x\n    ```', 1],
  ['\t~~~\n\tx\n\t~~~', 1],
  ['    first\n\n    ~~~python\n    x\n    ~~~', 3],
  ['1. Step\n\n        ```rust\n        x\n        ```', 3],
  ['-      ```rust\n       x\n       ```', 1],
  ['>     ```rust\n>     x\n>     ```', 1],
  ['Text\n    ```rust\n    x\n    ```', 2],
  ['> - Step\n>       ~~~rust\n>       x\n>       ~~~', 2],
])('the fence in %j is indented too far', (text, line) => {
  expect(brief(read(text).problems)).toEqual([`chapters/a.md:${line} indented-fence`]);
});

test.each([
  '````md\n1. Step\n\n        ```rust\n        x\n        ```\n````',
  '~~~\n    ```rust\n    x\n    ```\n~~~',
  '    Title\n    ~~~~~\n\n    Other\n    ~~~~~',
  '1. Step\n\n    ```text\n    x\n    ```',
  'Write\n```` ```rust ```` first.',
])('%j has no fence that is indented too far', (text) => {
  expect(read(text).problems).toEqual([]);
});
