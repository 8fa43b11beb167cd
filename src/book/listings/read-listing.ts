import { readRustClaims, readScriptClaims, type Claims } from '../../languages/rust/fence/attributes.ts';
import { completeProgram } from '../../languages/rust/fence/program.ts';
import { mentionedCrates } from '../../languages/rust/shared/syntax/imports.ts';
import type { Problem } from '../problem.ts';
import { findContinued, type ListingScope } from './continues.ts';
import type { Fence, FenceInfo, Report } from './fence.ts';
import { canonicalLanguage, checkUnprovedLanguage, hasToolchain } from './find-language.ts';
import { readInclude } from './include.ts';
import { programOf, type Listing } from './listing.ts';
import { includedLines, writtenLines } from './own-lines.ts';
import type { ListingSettings } from './settings.ts';

export interface ListingContext {
  root: string;
  settings: ListingSettings;
  problems: Problem[];
  /** Resolves a `continues` that names no earlier listing of this page. */
  findListing?: (reference: string) => Listing | undefined;
  /** The book's crate listings so far, by name. Reading a page adds to it. */
  crates?: Map<string, Listing>;
}

export type PageContext = ListingContext & ListingScope & { crates: Map<string, Listing> };

/** Reads one fence: what it claims, then its own lines, then the program that they are part of. */
export function readListing(fence: Fence, info: FenceInfo, context: PageContext, report: Report): Listing {
  const language = canonicalLanguage(info.language, context.settings);
  const { id, caption, title, role, file, continues } = info.meta;
  const listing: Listing = {
    ...plainListing(fence, language),
    ...readClaims(language, info, context.settings, report),
    ...{ id, caption, title, role },
    highlightMeta: info.highlights.join(' '),
  };
  const included = file ? readInclude(file, fence, context, report) : undefined;
  listing.lines = included ? includedLines(included, listing, info) : writtenLines(fence.code, language, info);

  if (language === 'rust')
    joinProgram(listing, continues ? findContinued(continues, context, report) : undefined, context);
  else if (continues && !hasToolchain(language, context.settings)) {
    report(
      'bad-continues',
      'Only a Rust listing can continue another.',
      'Begin the fence with `rust`, or remove `continues`.',
    );
  }
  if (included || !file) listing.highlightedLines = readHighlightedLines(listing, info, report);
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
    uses: [],
    varies: false,
    editable: false,
    playground: false,
    testHarness: false,
    standalone: false,
    ignoredTargets: [],
    highlightMeta: '',
    highlightedLines: [],
  };
}

function readClaims(language: string, info: FenceInfo, settings: ListingSettings, report: Report): Claims {
  if (language === 'rust') return readRustClaims(info, settings, report);
  if (hasToolchain(language, settings)) return readScriptClaims(info, report);
  checkUnprovedLanguage(info, settings, report);
  return { claim: 'none' };
}

function joinProgram(listing: Listing, continued: Listing | undefined, { crates }: PageContext): void {
  const wrap = !listing.crate && !listing.testHarness && listing.claim !== 'ignore';
  listing.lines = completeProgram(listing.lines, { inherited: continued?.lines, wrap });
  listing.arch ??= continued?.arch;
  listing.ignoredTargets = [...new Set([...listing.ignoredTargets, ...(continued?.ignoredTargets ?? [])])];

  const uses = new Map(continued?.uses.map((used) => [used.crate?.name, used]));
  for (const name of crates.size > 0 ? mentionedCrates(programOf(listing)) : []) {
    const used = crates.get(name);
    if (used && name !== listing.crate?.name) uses.set(name, used);
  }
  listing.uses = [...uses.values()];
  listing.playground &&= uses.size === 0;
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
