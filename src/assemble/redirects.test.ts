import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { brief, readSample } from '../book/sample-book.test-helper.ts';
import { Assets } from '../render/assets.ts';
import { emitRedirects } from './redirects.ts';

const withRedirects = (...lines: string[]) =>
  readSample({
    'book.yaml': ['redirects:', ...lines].join('\n  '),
    'chapters/01-café.md': '# Café\n\n## Menu',
    'public/kept.html': '',
  });

test('an old URL leads to its page under the base, with the fragment', () => {
  const { book, problems } = withRedirects(
    '/old.html: chapters/01-café.md',
    '/old.html#carte: /chapters/café/#menu',
    'dir: /chapters/café/#menu',
    `/away.html: 'https://example.org/?a="</script>'`,
  );
  expect(problems).toEqual([]);
  const assets = new Assets();
  emitRedirects(book, assets, '/course/');
  const page = (route: string) => (assets.files.get(route) as { content: string }).content;
  const follow = (route: string, hash: string) =>
    runInNewContext(/<script>(.*?)<\/script>/.exec(page(route))![1]!, { location: { hash, replace: String } });

  expect(follow('/old.html', '')).toBe('/course/chapters/caf%C3%A9/');
  expect(follow('/old.html', '#menu')).toBe('/course/chapters/caf%C3%A9/#menu');
  expect(follow('/old.html', '#carte')).toBe('/course/chapters/caf%C3%A9/#menu');
  expect(follow('/dir/index.html', '#other')).toBe('/course/chapters/caf%C3%A9/#menu');
  expect(follow('/away.html', '')).toBe('https://example.org/?a="</script>');
  expect(page('/old.html')).toContain('content="0; url=/course/chapters/caf%C3%A9/"');
});

test.each([
  '/../up.html: /',
  '/%2e%2e/up.html: /',
  '/index.html: /chapters/café/',
  '/chapters/café/: /',
  '/kept.html: /',
  '/a.html: /chapters/gone/',
  '/a.html: /chapters/café/#gone',
  '/a.html: javascript:alert(1)',
])('%s is refused at its line', (line) => {
  const { book, problems } = withRedirects('/fine.html: /', line);
  expect(brief(problems)).toEqual(['book.yaml:3 bad-redirect']);
  expect([...book.redirects.keys()]).toEqual(['/fine.html']);
});
