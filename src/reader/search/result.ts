/** Checks a section that Pagefind offers against the query, and makes a result of it. */
import { ROUTES } from '../../shared/routes.ts';
import { unpackRecord, type Passage } from '../../shared/search/record.ts';
import { fold, words, type Range } from '../../shared/search/tokens.ts';
import type { Candidate } from './engine.ts';
import { excerpt, toPieces, type Piece } from './excerpt.ts';
import type { Pass } from './query.ts';

export type PageKind = 'chapter' | 'exercise' | 'glossary';

/** How well a name fits the query: it is the query, it has all of the query's words, or neither. */
type Fit = 'whole' | 'part' | 'none';

export interface Result {
  /** The section's address without the base, such as `/chapters/dispatch/#vtables`. */
  route: string;
  kind: PageKind;
  pageTitle: Piece[];
  heading: Piece[];
  excerpt: Piece[];
  titleFit: Fit;
  /** The best fit among the terms that the section defines. */
  termFit: Fit;
  /** What was searched for, if the query itself found nothing. */
  searched?: string | undefined;
}

export function toResult(data: Awaited<ReturnType<Candidate['data']>>, { finders }: Pass): Result | undefined {
  const { pageTitle, heading, body, defines } = unpackRecord(data.content);
  const indexed = data.content.split(/\s+/);
  const matchedWords = new Set(data.locations.flatMap((at) => words(indexed[at] ?? '').map(({ text }) => fold(text))));
  const findIn = (passage: Passage): Range[][] => finders.map((find) => find(passage, matchedWords));

  function fitOf(name: Passage): Fit {
    const found = findIn(name);
    if (found.some((places) => places.length === 0)) return 'none';
    return toPieces(name, found.flat()).every(({ marked, text }) => marked || !/\p{L}/u.test(text)) ? 'whole' : 'part';
  }
  const termFits = defines.map(fitOf);
  const termFit = (['whole', 'part'] as const).find((fit) => termFits.includes(fit)) ?? 'none';

  const [inTitle, inHeading, inBody] = [findIn(pageTitle), findIn(heading), findIn(body)];
  // A term may be defined under a name that its section's text does not use.
  if (termFit === 'none') {
    if (finders.some((_, at) => [inTitle, inHeading, inBody].every((found) => !found[at]?.length))) return undefined;
    // A match only in the page's title returns the top of the page, not each of its sections.
    if (heading.text && inHeading.flat().length + inBody.flat().length === 0) return undefined;
  }
  return {
    route: data.raw_url,
    kind: kindOf(data.raw_url),
    pageTitle: toPieces(pageTitle, inTitle.flat()),
    heading: toPieces(heading, inHeading.flat()),
    excerpt: excerpt(body, inBody),
    titleFit: fitOf(heading.text ? heading : pageTitle),
    termFit,
  };
}

function kindOf(route: string): PageKind {
  if (route.startsWith(ROUTES.exercises)) return 'exercise';
  return route.startsWith(ROUTES.glossary) ? 'glossary' : 'chapter';
}
