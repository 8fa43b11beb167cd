import { posix } from 'node:path';
import type { BookConfig } from '../config.ts';
import type { Problem } from '../problem.ts';
import { splitPaths } from '../proof-settings.ts';
import { type ListingScope, findContinued } from './continues.ts';
import type { Report, Fence, FenceInfo } from './fence.ts';
import { findLanguage, checkUnknownLanguage, findMisspeltClaims, findMisspeltDefault } from './find-language.ts';
import { readImage } from './image.ts';
import { readInclude } from './include.ts';
import { findInputFiles, type InputFile, joinInputFiles } from './input-files.ts';
import type { Languages } from './language-syntax.ts';
import type { Listing } from './listing.ts';
import { plainLines } from './own-lines.ts';
import { checkVocabulary } from './vocabulary.ts';

export interface ListingContext {
  root: string;
  config: BookConfig;
  languages: Languages;
  problems: Problem[];
  /** The inputs of every listing. */
  inputFiles?: InputFile[];
  /** Resolves a `continues` that names no earlier listing of this page. `from` is the fence's file. */
  findListing?: (reference: string, from: string) => Listing | undefined;
  /** The book's library listings so far, by language and then by name. Reading a page adds to it. */
  libraries: Map<string, Map<string, Listing>>;
}

export type PageContext = ListingContext & ListingScope;

/** Reads one fence. The fence's language determines the claim and builds a complete program from the lines. */
export function readListing(fence: Fence, info: FenceInfo, context: PageContext, report: Report): Listing {
  const { config, languages, libraries } = context;
  const { id, caption, title, role, file, continues } = info.meta;
  const language = findLanguage(info.language, languages);
  const runsByDefault = config.run.some((name) => findLanguage(name, languages) === language);
  const source = { info, code: fence.code, included: file ? readInclude(file, fence, context, report) : undefined };
  const isStrict = language && !language.takesAnyAttribute?.(source, runsByDefault);
  if (isStrict) checkVocabulary(info, language.vocabulary, languages, report);
  else checkUnknownLanguage(info, languages, report);
  if (!language) context.problems.push(...findMisspeltDefault(info, config.run, languages, fence.at));
  if (language && !isStrict) context.problems.push(...findMisspeltClaims(info, language, fence.at));

  const mayContinue = continues && language?.vocabulary.keys.includes('continues');
  const continued =
    language && mayContinue ? findContinued(continues, fence.at.file, language, context, report) : undefined;
  const reading = language?.readFence(source, {
    at: fence.at,
    config,
    report,
    runsByDefault,
    continued,
    libraries: libraries.get(language.id) ?? new Map(),
  });
  const listing: Listing = {
    ...plainListing(fence, language?.id ?? (info.language.toLowerCase() || 'text')),
    ...(reading ?? { lines: plainLines(source) }),
    ...{ id, caption, title, role },
    highlightMeta: info.highlights.join(' '),
    attributes: [...info.attributes, ...(info.meta.throws ? [`throws="${info.meta.throws}"`] : [])],
  };
  if (isStrict) listing.files = readInputFiles(fence, info, continued, context, report);
  if (isStrict) listing.image = readImage(listing, info, report, context.problems);
  if (source.included || !file) listing.highlightedLines = readHighlightedLines(listing, info, report);
  return listing;
}

/** A listing that claims nothing and has no lines yet. */
export function plainListing({ at }: Fence, language: string): Listing {
  return {
    at,
    language,
    claim: 'none',
    errorCodes: [],
    lines: [],
    options: undefined,
    varies: false,
    editable: false,
    highlightMeta: '',
    highlightedLines: [],
  };
}

function readHighlightedLines({ lines }: Listing, { lineRanges }: FenceInfo, report: Report): number[] {
  const shown = lines.filter(({ hidden }) => !hidden).map((_, index) => index + 1);
  const beyond = lineRanges.find(([, last]) => last > shown.length);
  if (beyond) {
    const message = `Line ${beyond[1]} is highlighted, but the listing shows only ${shown.length}.`;
    report('highlight-range', message, 'Count the lines that readers see, from 1; hidden lines do not count.');
  }
  return shown.filter((line) => lineRanges.some(([first, last]) => line >= first && line <= last));
}

function readInputFiles(
  { at }: Fence,
  { meta }: FenceInfo,
  continued: Listing | undefined,
  { root, inputFiles = [] }: PageContext,
  report: Report,
): InputFile[] | undefined {
  const own = splitPaths(meta.files ?? '').flatMap((path) =>
    findInputFiles(path, posix.dirname(at.file), root, report),
  );
  const files = joinInputFiles([...inputFiles, ...(continued?.files ?? []), ...own], report);
  return files.length > 0 ? files : undefined;
}
