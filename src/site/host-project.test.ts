import { join } from 'node:path';
import { expect, test } from 'vitest';
import { brief, writeSample } from '../book/sample-book.test-helper.ts';
import { readCourse } from '../pipeline/read.ts';
import { HostPages } from './host-pages.ts';
import { validateAstroConfig } from './host-project.ts';

const PAGES = ['index.astro', 'about.md', 'blog/[slug].astro', 'docs/[...rest].astro', 'feed.xml.ts', '_draft.astro'];

function project(chapter) {
  const files = Object.fromEntries([...PAGES, 'progress/index.astro'].map((file) => [`pages/${file}`, '']));
  const root = writeSample({ ...files, 'chapters/a.md': chapter });
  return { root, host: new HostPages(join(root, 'pages')) };
}

test("chapters may link to the project's pages, and to no others", () => {
  const links = ['/about/#us', '/blog/one', '/docs/', '/docs/a/b/', '/feed.xml', '/_draft/', '/blog/a/b/', '/feedaxml'];
  const { root, host } = project(links.map((url) => `[a](${url})`).join('\n'));
  const problems = [];
  readCourse(root, problems, { isHostRoute: host.serves });
  expect(brief(problems).filter((it) => it.endsWith('link'))).toEqual(
    [6, 7, 8].map((line) => `chapters/a.md:${line} broken-link`),
  );
});

test("the project's home page may replace the book's, and another clash is named", () => {
  const { host } = project('');
  const suits = (format, routes) => () => validateAstroConfig({ build: { format } }, host, routes);
  expect(suits('directory', ['/', '/chapters/a/'])).not.toThrow();
  expect(suits('directory', ['/progress/'])).toThrow('pages/progress/index.astro and a page of the book');
  expect(suits('file', [])).toThrow('build.format');
});
