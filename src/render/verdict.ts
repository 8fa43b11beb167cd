import type { Element, ElementContent } from 'hast';
import { h } from 'hastscript';
import type { Listing } from '../book/listings/listing.ts';
import type { Verdict } from '../prove/result.ts';
import type { Strings } from '../shared/strings/index.ts';
import type { RenderContext } from './context.ts';

/** A mark and a word for each outcome, so that colour is never the only sign. */
const OUTCOMES: Record<string, [mark: string, word: keyof Strings]> = {
  ran: ['✓', 'verdictRan'],
  compiled: ['✓', 'verdictCompiled'],
  rejected: ['✗', 'verdictRejected'],
  panicked: ['!', 'verdictPanicked'],
  failed: ['!', 'verdictFailed'],
  stopped: ['!', 'verdictStopped'],
};

/** The line under a listing that shows its verdict. A listing without a claim has no such line. */
export function verdictLine(listing: Listing, { book, verdicts }: RenderContext): Element | undefined {
  if (listing.claim === 'none') return undefined;
  const { strings } = book.config;
  const language = book.languages.get(listing.language);
  const verdict = verdicts.get(listing);
  const [mark, word] = OUTCOMES[verdict?.outcome ?? ''] ?? ['?', 'verdictUnchecked'];
  const notes = [
    verdict?.compiler,
    ...(language?.notes?.(listing, book.config) ?? []),
    listing.varies && strings.outputVaries,
  ].filter(Boolean);
  return h('p.verdict', { dataVerdict: verdict?.outcome ?? 'unchecked' }, [
    h('strong', { dataPagefindIgnore: '' }, [
      h('span.verdict-mark', { ariaHidden: 'true' }, mark),
      strings[word === 'verdictRan' && !language?.isCompiled ? 'verdictRanScript' : word],
    ]),
    ...(verdict?.errorCodes ?? []).flatMap((code) => [' ', h('code', code)]),
    ...(notes.length > 0 ? [' ', h('small', { dataPagefindIgnore: '' }, notes.join(', '))] : []),
  ]);
}

/** What the compiler and the program really printed. */
export function verdictOutputs(
  verdict: Pick<Verdict, 'diagnostics' | 'stdout' | 'stderr'>,
  strings: Strings,
): Element[] {
  return [
    outputBlock('diagnostics', strings.compilerMessage, verdict.diagnostics),
    outputBlock('stdout', strings.output, verdict.stdout),
    outputBlock('stderr', strings.standardError, verdict.stderr),
  ].flat();
}

export function outputBlock(stream: string, name: string, text: string): Element[] {
  if (text.trim() === '') return [];
  const shown = text.replace(/\n$/, '');
  const properties = { dataStream: stream, tabIndex: 0, role: 'group', ariaLabel: name };
  return [h('pre.output', properties, h('samp', stream === 'diagnostics' ? boldErrorLines(shown) : shown))];
}

function boldErrorLines(diagnostics: string): (ElementContent | string)[] {
  return diagnostics.split(/^(error\b.*)$/m).map((part, index) => (index % 2 === 1 ? h('b', part) : part));
}
