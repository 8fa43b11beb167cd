import type { Book } from '../../book/book.ts';
import { parseInfo } from '../../book/listings/fence.ts';
import type { Listing, ProgramLine } from '../../book/listings/listing.ts';
import { infoOf } from '../../book/page/fences.ts';
import type { Page } from '../../book/page/page.ts';
import { siblingPath, splitUrl } from '../../book/urls.ts';
import type { TestHarness } from '../../languages/language.ts';

export function continuesOf(page: Page, listing: Listing): string | undefined {
  const node = page.tree.children.find((child) => child.type === 'code' && child.data?.listing === listing);
  return node?.type === 'code' ? parseInfo(infoOf(node)).meta.continues : undefined;
}

/**
 * The given code of an exercise. The starter's inherited lines cannot be used: they were selected for code inside a
 * main function, and they omit the given code of an earlier exercise whose solution this one continues.
 */
export function givenCodeOf(book: Book, page: Page, harness: TestHarness, seen: Page[] = []): ProgramLine[] {
  const starter = page.listings.find(({ role }) => role === 'starter');
  const reference = starter && continuesOf(page, starter);
  if (!starter || !reference || seen.includes(page)) return [];

  const { path, fragment } = reference.includes('#') ? splitUrl(reference) : { path: '', fragment: reference };
  const source = path ? book.pages.find(({ file }) => file === siblingPath(page.file, path)) : page;
  const target = source?.listings.find(({ id }) => id === fragment);
  if (!source || !target) return [];

  const earlier = target.role
    ? [...givenCodeOf(book, source, harness, [...seen, page]), ...writtenLines(target)]
    : target.lines;
  const lines = harness.givenCode(earlier, writtenLines(starter)).map((line) => ({ ...line, hidden: false }));
  return lines.slice(0, lines.findLastIndex(({ text }) => text !== '') + 1);
}

function writtenLines({ lines }: Listing): ProgramLine[] {
  return lines.filter(({ origin }) => origin === 'own');
}
