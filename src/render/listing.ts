import type { Element, ElementContent } from 'hast';
import { h } from 'hastscript';
import type { BookConfig } from '../book/config.ts';
import { programOf, type Listing } from '../book/listings/listing.ts';
import { editButton } from '../languages/rust/editable.ts';
import type { RenderContext } from './context.ts';
import { highlight } from './highlight.ts';
import { verbatim } from './verbatim.ts';
import { outputBlock, verdictLine, verdictOutputs } from './verdict.ts';

/** A listing, its verdict and its output, as one object. */
export async function listingBox(listing: Listing, context: RenderContext): Promise<Element> {
  const { book, verdicts } = context;
  const { strings } = book.config;
  const verdict = verdicts.get(listing);
  const outputs = verdict
    ? verdictOutputs(verdict, strings)
    : outputBlock('stdout', strings.output, listing.expectedOutput?.text ?? '');
  const title = listing.title ?? listing.crate?.name;
  return h('pb-listing', [
    title === undefined ? undefined : h('div.listing-title', title),
    await codeBlock(listing),
    h('div.listing-bar', [verdictLine(listing, verdict, strings), tools(listing, context)]),
    ...outputs,
  ]);
}

export async function codeBlock(listing: Listing): Promise<Element> {
  const { lines, language, highlightMeta, highlightedLines } = listing;
  const highlighted = await highlight(listing);
  let number = 0;
  const spans = lines.map(({ hidden }, index) => {
    const marks = hidden
      ? ' data-hidden-line data-pagefind-ignore hidden'
      : highlightedLines.includes(++number)
        ? ' data-highlighted-line'
        : '';
    // The line end is inside the span, so that it is hidden with its line and copied with it.
    return `<span data-line${marks}>${highlighted[index] ?? ''}\n</span>`;
  });
  const hasNumbers = listing.claim !== 'none' || highlightMeta.includes('showLineNumbers');
  const start = /showLineNumbers\{(\d+)\}/.exec(highlightMeta)?.[1];
  const code = {
    className: [`language-${language}`],
    dataLineNumbers: hasNumbers ? '' : undefined,
    style: start && `counter-set: line ${Number(start) - 1}`,
  };
  return h('pre', { tabIndex: 0, dataLanguage: language }, h('code', code, verbatim(spans.join(''))));
}

function tools(listing: Listing, context: RenderContext): ElementContent {
  const { config } = context.book;
  const { strings } = config;
  const playground = playgroundUrl(listing, config);
  return h('div.listing-tools', { dataPagefindIgnore: '' }, [
    editButton(listing, context),
    listing.lines.some(({ hidden }) => hidden)
      ? h(
          'button',
          { type: 'button', dataAction: 'reveal', ariaExpanded: 'false', dataOtherLabel: strings.hideHiddenLines },
          strings.showHiddenLines,
        )
      : undefined,
    h(
      'button',
      {
        type: 'button',
        dataAction: 'copy',
        ariaLive: 'polite',
        dataDone: strings.copied,
        dataFailed: strings.copyFailed,
      },
      strings.copy,
    ),
    playground ? h('a', { href: playground, target: '_blank', rel: 'noopener' }, strings.playground) : undefined,
  ]);
}

function playgroundUrl(listing: Listing, { rust }: BookConfig): string | undefined {
  if (!listing.playground) return undefined;
  const url = new URL(rust.playground);
  const edition = listing.edition ?? rust.edition;
  url.search = new URLSearchParams({ version: 'stable', mode: 'debug', edition, code: programOf(listing) }).toString();
  return url.href;
}
