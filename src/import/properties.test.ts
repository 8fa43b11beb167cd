import fc from 'fast-check';
import { expect, test } from 'vitest';
import { slugAndTitleOf } from '../book/folders.ts';
import { parseInfo } from '../book/listings/fence.ts';
import { infoOf } from '../book/page/fences.ts';
import { writeSample } from '../book/sample-book.test-helper.ts';
import { unusedName } from './layout.ts';
import { expandDirectives } from './mdbook/directives.ts';
import { MdBookFolder } from './mdbook/folder.ts';
import { parseMarkdown } from './mdbook/markdown.ts';
import { parseSelection, selectLines } from './mdbook/selection.ts';
import { parseSummary, type SummaryEntry } from './mdbook/summary.ts';
import { writeMeta } from './page/fence-info.ts';
import { importPage } from './sample.test-helper.ts';

const SEEDED = { seed: 8, numRuns: 100 };
const madeOf = (...pieces: string[]) => fc.array(fc.constantFrom(...pieces), { maxLength: 12 });

test('a summary is read back with its nesting, however it is indented', () => {
  const depths = (entries: SummaryEntry[], depth = 0): [string, number][] =>
    entries.flatMap(({ title, children }) => [[title, depth], ...depths(children, depth + 1)] as [string, number][]);
  fc.assert(
    fc.property(
      fc.array(fc.nat(3)),
      fc.constantFrom('  ', '    ', '\t'),
      fc.constantFrom('\n', '\n\n'),
      (wanted, indent, gap) => {
        let last = -1;
        const written = wanted.map((depth, index) => [`t${index}`, (last = Math.min(depth, last + 1))] as const);
        const text = written.map(([title, depth]) => `${indent.repeat(depth)}- [${title}](${title}.md)`).join(gap);
        expect(depths(parseSummary('SUMMARY.md', text, []))).toEqual(written);
      },
    ),
    SEEDED,
  );
});

test('a range selects what a slice does', () => {
  const bound = fc.option(fc.integer({ min: 1, max: 9 }), { nil: undefined });
  const lines = [...'abcdef'];
  fc.assert(
    fc.property(bound, bound, (first, last) => {
      const selected = selectLines(lines.join('\n'), parseSelection(`${first ?? ''}:${last ?? ''}`), false);
      expect(selected.filter((it) => it.selected).map((it) => it.text)).toEqual(lines.slice((first ?? 1) - 1, last));
    }),
    SEEDED,
  );
});

test('every line of an expanded page is traced to the line that it came from', () => {
  const files: Record<string, string> = { 'b.md': 'b1\n{{#include c.md:2:}}\nb3', 'c.md': 'c1\nc2\nc3\n' };
  const folder = new MdBookFolder(writeSample(files));
  fc.assert(
    fc.property(madeOf('text', '{{#include b.md}}', '{{#include c.md:3}}', '{{#include gone}}', '{{#'), (lines) => {
      const { text, locate } = expandDirectives(folder, 'a.md', lines.join('\n'));
      for (const { 0: written, index } of text.matchAll(/.+/g)) {
        const { file, line } = locate(index);
        expect((files[file]?.split('\n') ?? lines)[line - 1]).toBe(written);
      }
    }),
    SEEDED,
  );
});

test('a value survives the opening line of a fence', () => {
  fc.assert(
    fc.property(madeOf('a', ' ', '"', '\\', '*', '&', 'lt;', '`', '{1}', ','), (pieces) => {
      const [node] = parseMarkdown(`~~~text ${writeMeta('caption', pieces.join(''))}\n~~~`).children;
      expect(node?.type === 'code' && parseInfo(infoOf(node)).meta.caption).toBe(pieces.join(''));
    }),
    SEEDED,
  );
});

test('a name is the slug that the book will read from it', () => {
  fc.assert(
    fc.property(madeOf('a', 'É', '1', '-', '_', '.', ' ', '/', '字'), (pieces) => {
      const name = unusedName(pieces.join(''), new Set(['a']));
      expect(slugAndTitleOf(`01-${name}`).slug).toBe(name);
    }),
    SEEDED,
  );
});

test('any mix of fences and markup gives a book without problems, and loses no word', () => {
  const words =
    'rust ignore no_run should_panic compile_fail E0277 edition2018 edition2021 ignore-windows noplaypen mdbook-runnable run lib output js {3} a=b';
  const fence = madeOf(...words.split(' ')).map((info) => `\`\`\`${info.slice(0, 4).join(',')}\nword\n\`\`\``);
  const markup = fc.constantFrom(
    ...['## word {#id}', '# word', 'word\n---', '[word](gone.md)', '[word](#id)', '[word][x]', '![word](gone.png)'],
    ...[
      '[x]: gone.html',
      '<a id="id" href="gone">word</a>',
      '<Listing number="1">',
      '</Listing>',
      'word[^1]',
      '[](a.md)',
    ],
  );
  fc.assert(
    fc.property(fc.array(fc.oneof(fence, markup), { maxLength: 12 }), (blocks) => {
      const page = blocks.join('\n\n');
      expect(importPage(page).text.match(/word/g)).toEqual(page.match(/word/g));
    }),
    { ...SEEDED, numRuns: 40 },
  );
}, 30_000);
