import { readBook, type Book } from '../book/book.ts';
import { parseMemo } from '../book/markdown/parse.ts';
import { hasErrors, type Problem } from '../book/problem.ts';
import { editableProbes } from '../exercises/code/editable.ts';
import { claimingListings, parseExercises, type ParsedExercises } from '../exercises/parse-exercises.ts';
import { interpreterToolchains } from '../languages/rust/interpreter/index.ts';
import type { ProveOptions, Verdicts } from '../prove/proof.ts';
import { proveListings } from '../prove/prove-listings.ts';
import { drawFigures } from '../render/figures.ts';
import { highlightAhead, highlightMemo } from '../render/highlight.ts';

export interface CheckedBook {
  book: Book;
  parsedExercises: ParsedExercises;
  verdicts: Verdicts;
  /** In the order of their files and lines. */
  problems: Problem[];
  stats: { proved: number; recorded: number; unchecked: number };
}

export interface CheckOptions extends ProveOptions {
  /** The book will be rendered next, so use what the last build remembered, and start highlighting at once. */
  willRender?: boolean;
  /** Knows the pages of the Astro project that the book is a part of, which chapters may link to. */
  isHostRoute?: (route: string) => boolean;
}

export const MEMOS = [parseMemo, highlightMemo];

/** Every step that can find fault with a book: read it, prove its code and its answer keys, draw its figures. */
export async function checkBook(folder: string, options: CheckOptions): Promise<CheckedBook> {
  const problems: Problem[] = [];
  if (options.willRender) for (const memo of MEMOS) memo.load(folder);
  const book = readBook(
    folder,
    problems,
    options.willRender ? ({ listings }) => highlightAhead(listings) : undefined,
    options.isHostRoute,
  );
  const parsedExercises = parseExercises(book, problems);
  const input = {
    root: book.root,
    settings: book.config,
    listings: claimingListings(book, parsedExercises),
    probes: [...[...parsedExercises.values()].flatMap(({ probes }) => probes), ...editableProbes(book)],
    toolchains: interpreterToolchains(book),
    complete: !hasErrors(problems),
  };
  const [proof] = await Promise.all([proveListings(input, options), drawFigures(book, problems)]);
  for (const parsed of parsedExercises.values()) problems.push(...parsed.judge(proof.verdicts));

  const { compare } = new Intl.Collator('en', { numeric: true });
  const sorted = [...problems, ...proof.problems].sort(
    (a, b) => compare(a.at.file, b.at.file) || a.at.line - b.at.line,
  );
  return { book, parsedExercises, verdicts: proof.verdicts, problems: sorted, stats: proof.stats };
}
