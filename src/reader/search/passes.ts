/** Runs a query's passes in order and yields each matching section once, loading only as many as are asked for. */
import type { Candidate, Engine } from './engine.ts';
import { parseQuery, type Pass, type Query } from './query.ts';
import { toResult, type Result } from './result.ts';

const BATCH = 8;
/** For an unknown word Pagefind may return every section, and checking them all would download the whole book. */
const WORD_MISSES_IN_A_ROW = 32;
/** An exact pass can stop early, because the looser pass after it finds the remaining matches. */
const EXACT_MISSES_IN_A_ROW = 96;

/** `wordings` mean the same. `question` is the whole query, if they are only its topic. */
export async function* findSections(
  engine: Engine,
  wordings: string[],
  question?: string,
): AsyncGenerator<Result, void> {
  const queries = wordings.map(parseQuery);
  const seen = new Set<string>();

  // The reader wants the section that defines "trait object", or has that title, before a code comment that has it.
  // A heading may also be the very question that was asked.
  for (const query of question ? [parseQuery(question.replace(/\?$/, '')), ...queries] : queries) {
    for (const [id, result] of await namedSections(engine, query)) {
      if (!seen.has(id)) yield result;
      seen.add(id);
    }
  }
  for (const { codePasses, wordPasses } of queries) {
    for (const pass of codePasses) {
      yield* runPass(engine, pass, seen, pass === codePasses.at(-1) ? Infinity : EXACT_MISSES_IN_A_ROW);
    }
    for (const pass of wordPasses) yield* runPass(engine, pass, seen, WORD_MISSES_IN_A_ROW);
  }
}

/** The sections that define the query as a term, or have it as their title. */
async function namedSections(
  engine: Engine,
  { hasSymbols, wordPasses: [pass], definedTerm }: Query,
): Promise<[string, Result][]> {
  if (hasSymbols || !pass) return [];
  const found = await Promise.all(
    [{ ...pass, terms: [...pass.terms, definedTerm] }, pass].map((it) => findCandidates(engine, it)),
  );
  const candidates = found.flatMap((list) => list.slice(0, BATCH));
  return byRank(await check(candidates, pass)).filter(([, it]) => it.termFit === 'whole' || it.titleFit === 'whole');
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
    const checked = await check(candidates.slice(from, from + BATCH), pass);
    for (const [, result] of checked) misses = result ? 0 : misses + 1;
    for (const [id, result] of byRank(checked)) {
      seen.add(id);
      yield result;
    }
    if (from === 0 && misses === BATCH && (await lacksATerm(engine, pass))) return;
  }
}

/** The matches, with those that teach the query first. Among equals, Pagefind's order stays. */
function byRank(checked: [string, Result | undefined][]): [string, Result][] {
  const rank = ({ kind, termFit, titleFit }: Result): number =>
    [
      termFit === 'whole',
      titleFit === 'whole' && kind === 'chapter',
      titleFit === 'whole',
      (termFit === 'part' || titleFit === 'part') && kind === 'chapter',
      kind !== 'exercise',
      true,
    ].indexOf(true);
  return checked
    .flatMap(([id, result]): [string, Result][] => (result ? [[id, result]] : []))
    .sort(([, a], [, b]) => rank(a) - rank(b));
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
