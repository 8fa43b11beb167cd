/** Runs a query's passes in order and yields each matching section once, loading only as many as are asked for. */
import { unpackRecord } from '../../shared/search/record.ts';
import { fold, words } from '../../shared/search/tokens.ts';
import type { Candidate, Engine } from './engine.ts';
import { excerpt, toPieces, type Piece } from './excerpt.ts';
import { parseQuery, type Pass } from './query.ts';

export interface Result {
  /** The section's address without the base, such as `/chapters/dispatch/#vtables`. */
  route: string;
  pageTitle: Piece[];
  heading: Piece[];
  excerpt: Piece[];
}

const BATCH = 8;
/** For an unknown word Pagefind may return every section, and checking them all would download the whole book. */
const WORD_MISSES_IN_A_ROW = 32;
/** An exact pass can stop early, because the looser pass after it finds the remaining matches. */
const EXACT_MISSES_IN_A_ROW = 96;

export async function* search(engine: Engine, typed: string): AsyncGenerator<Result, void> {
  const { codePasses, wordPasses, hasSymbols } = parseQuery(typed);
  const seen = new Set<string>();
  const [firstWordPass] = wordPasses;

  // Sections whose title is the query come first: "Trait objects" may also match a code comment, but the reader wants
  // the section with that title.
  if (!hasSymbols && firstWordPass) {
    const candidates = (await findCandidates(engine, firstWordPass)).slice(0, BATCH);
    for (const [id, result] of await check(candidates, firstWordPass)) {
      if (!result || !titleMatchesQuery(result, typed)) continue;
      seen.add(id);
      yield result;
    }
  }
  for (const pass of codePasses) {
    yield* runPass(engine, pass, seen, pass === codePasses.at(-1) ? Infinity : EXACT_MISSES_IN_A_ROW);
  }
  for (const pass of wordPasses) yield* runPass(engine, pass, seen, WORD_MISSES_IN_A_ROW);
}

async function* runPass(
  engine: Engine,
  pass: Pass,
  seen: Set<string>,
  maxMisses: number,
): AsyncGenerator<Result, void> {
  const candidates = (await findCandidates(engine, pass)).filter(({ id }) => !seen.has(id));
  let misses = 0;
  for (let from = 0; from < candidates.length && misses < maxMisses; from += BATCH) {
    for (const [id, result] of await check(candidates.slice(from, from + BATCH), pass)) {
      misses = result ? 0 : misses + 1;
      if (!result) continue;
      seen.add(id);
      yield result;
    }
    if (from === 0 && misses === BATCH && (await lacksATerm(engine, pass))) return;
  }
}

/** Pagefind ignores an unknown term, and returns every section that has the other terms. */
async function lacksATerm(engine: Engine, { terms }: Pass): Promise<boolean> {
  for (const term of [...new Set(terms)].reverse()) {
    if ((await engine.search(term)).results.length === 0) return true;
  }
  return false;
}

async function findCandidates(engine: Engine, { terms }: Pass): Promise<Candidate[]> {
  return (await engine.search([...new Set(terms)].join(' '))).results;
}

function check(candidates: Candidate[], pass: Pass): Promise<[string, Result | undefined][]> {
  return Promise.all(candidates.map(async (candidate) => [candidate.id, toResult(await candidate.data(), pass)]));
}

function toResult(data: Awaited<ReturnType<Candidate['data']>>, { finders }: Pass): Result | undefined {
  const { pageTitle, heading, body } = unpackRecord(data.content);
  const indexed = data.content.split(/\s+/);
  const matchedWords = new Set(data.locations.flatMap((at) => words(indexed[at] ?? '').map(({ text }) => fold(text))));
  const found = finders.map((find) => ({
    inTitle: find(pageTitle, matchedWords),
    inHeading: find(heading, matchedWords),
    inBody: find(body, matchedWords),
  }));
  if (found.some((places) => Object.values(places).flat().length === 0)) return undefined;

  const titleMarks = found.flatMap(({ inTitle }) => inTitle);
  const headingMarks = found.flatMap(({ inHeading }) => inHeading);
  const bodyMarks = found.map(({ inBody }) => inBody);
  // A match only in the page's title returns the top of the page, not each of its sections.
  if (heading.text && headingMarks.length + bodyMarks.flat().length === 0) return undefined;
  return {
    route: data.raw_url,
    pageTitle: toPieces(pageTitle, titleMarks),
    heading: toPieces(heading, headingMarks),
    excerpt: excerpt(body, bodyMarks),
  };
}

/** Whether the section's title consists only of the query's words, in any of their forms. */
function titleMatchesQuery({ heading, pageTitle }: Result, typed: string): boolean {
  const name = heading.length > 0 ? heading : pageTitle;
  const marked = name.filter((piece) => piece.marked);
  return (
    marked.length >= Math.max(1, words(typed).length) &&
    name.every((piece) => piece.marked || !/\p{L}/u.test(piece.text))
  );
}
