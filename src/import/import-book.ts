// The steps: read book.toml and SUMMARY.md, name the new files, convert each page, convert links and quizzes, and save.
import { statSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { CONFIG_FILE } from '../book/config.ts';
import { error, hasErrors, startOf, UsageError, type Problem } from '../book/problem.ts';
import { readCourse } from '../pipeline/read.ts';
import { bookYaml, redirectsOf } from './book-yaml.ts';
import { assignPlaces, type Place } from './layout.ts';
import { expandDirectives } from './mdbook/directives.ts';
import { MdBookFolder, pathFrom, unreadableReason } from './mdbook/folder.ts';
import { readSettings } from './mdbook/settings.ts';
import { parseSummary } from './mdbook/summary.ts';
import { assertEmpty, NewBook } from './new-book.ts';
import { OldSite, oldUrlOf } from './old-site.ts';
import { convertPage, withFrontMatter, type ConvertedPage } from './page/convert-page.ts';
import { Draft, type ImportContext } from './page/draft.ts';
import { convertLinks } from './page/links.ts';
import { convertQuizzes } from './quiz.ts';
import { copyStaticFiles } from './static-files.ts';

export interface ImportOptions {
  /** The URL where the mdBook was published, used to resolve its relative links to other sites. */
  publishedAt?: string;
}

export interface Imported {
  /** Problems located in the mdBook. A warning is something that was not converted. An error stopped the import. */
  notes: Problem[];
  /** Absent if nothing was written. Its problems are located in the new book. */
  book?: { chapters: number; exercises: number; redirects: number; problems: Problem[] };
}

export function importBook(from: string, to: string, options: ImportOptions = {}): Imported {
  const target = resolve(to);
  if (!statSync(from, { throwIfNoEntry: false })?.isDirectory()) throw new UsageError(`${from} is not a folder.`);
  assertEmpty(target);
  const folder = new MdBookFolder(from);
  const converted = convert(folder, options);
  const { compare } = new Intl.Collator('en', { numeric: true });
  const notes = [...new Map(folder.problems.map((it) => [JSON.stringify(it), it])).values()].sort(
    (a, b) => compare(a.at.file, b.at.file) || a.at.line - b.at.line,
  );
  if (!converted || hasErrors(notes)) return { notes };

  converted.save(folder.root, target);
  const problems: Problem[] = [];
  const { book } = readCourse(target, problems);
  const redirects = Object.keys(book.config.redirects).length;
  return { notes, book: { chapters: book.chapters.length, exercises: book.exercises.length, redirects, problems } };
}

function convert(folder: MdBookFolder, { publishedAt }: ImportOptions): NewBook | undefined {
  const settings = readSettings(folder);
  if (!settings) return undefined;
  const src = pathFrom('.', settings.book.src);
  const summary = posix.join(src, 'SUMMARY.md');
  const pathKind = folder.pathKind(summary);
  if (pathKind !== 'file')
    throw new UsageError(`${folder.root} is not an mdBook. ${unreadableReason(summary, pathKind)}`);
  const places = assignPlaces(parseSummary(summary, folder.read(summary) ?? '', folder.problems), src, folder);
  if (!hasErrors(folder.problems) && !places.some(({ source }) => source)) {
    const hint = 'List each page as `- [Title](page.md)`.';
    folder.problems.push(error('empty-book', startOf(summary), 'This summary lists no page.', hint));
  }

  const book = new NewBook();
  const context = { folder, settings, book, site: new OldSite(settings, publishedAt) };
  const pages = places.flatMap((place) => convertEntry(place, src, context));
  const markdownFiles = copyStaticFiles(src, context);
  for (const { draft, tags, frontMatter } of pages) {
    convertLinks(draft, tags);
    convertQuizzes(draft);
    book.write(draft.move.file, withFrontMatter(frontMatter, String(draft)));
  }
  for (const file of markdownFiles.filter((it) => !folder.opened.has(it))) {
    folder.note('import-file', startOf(file), 'SUMMARY.md does not list this file.', 'It is left out, as in mdBook.');
  }
  book.write(CONFIG_FILE, bookYaml(context, redirectsOf(context)));
  return book;
}

function convertEntry(place: Place, src: string, context: ImportContext): ConvertedPage[] {
  const { folder, book, site } = context;
  const { entry, source, file } = place;
  if (source === undefined) {
    const role = entry.kind === 'part' ? { part: true } : { draft: true };
    const numbered = entry.kind === 'affix' ? false : undefined;
    book.write(file, withFrontMatter({ title: entry.title, ...role, numbered }, ''));
    return [];
  }
  const oldUrl = oldUrlOf(posix.relative(src, source));
  const expanded = expandDirectives(folder, source, folder.read(source) ?? '');
  const page = convertPage(new Draft(expanded, { place, oldUrl, file }, context));
  site.pages.set(oldUrl, { place, anchors: page.anchors });
  return [page];
}
