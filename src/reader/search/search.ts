/** Chooses what to search for: the query as typed and its other wordings, or else the nearest query that finds anything. */
import type { BookIndex } from './engine.ts';
import { findSections } from './passes.ts';
import { normaliseQuery, parseQuery } from './query.ts';
import { topicOf } from './question.ts';
import type { Result } from './result.ts';
import { corrections, nearQueries, otherSpelling, shorterQueries } from './spelling.ts';

interface Attempt {
  wordings: string[];
  question?: string | undefined;
  searched?: string;
}

export async function* search({ engine, vocabulary }: BookIndex, typed: string): AsyncGenerator<Result, void> {
  const text = normaliseQuery(typed);
  const topic = topicOf(text);
  const respelt = otherSpelling(topic, vocabulary);
  const corrected = corrections(respelt, vocabulary);

  const asTyped = { wordings: [topic, respelt], question: topic === text ? undefined : text };
  const instead = (searched: string): Attempt => ({ wordings: [searched], searched });
  function* attempts(): Generator<Attempt> {
    // A correction is tried first, because Pagefind matches a word that the book lacks with any start of it.
    yield* corrected.map(instead);
    yield asTyped;
    const best = corrected[0] ?? respelt;
    const { hasSymbols, wordCount } = parseQuery(best);
    if (hasSymbols || wordCount < 2) return;
    yield* nearQueries(best, vocabulary).map(instead);
    yield* shorterQueries(best, vocabulary).map(instead);
  }

  for (const { wordings, question, searched } of attempts()) {
    let isFound = false;
    for await (const result of findSections(engine, [...new Set(wordings)], question)) {
      isFound = true;
      yield { ...result, searched };
    }
    if (isFound) return;
  }
}
