// A listing's views, as plain tables and blocks. Their styles and script are linked from here, so other pages load neither.
import { readFileSync } from 'node:fs';
import type { Element } from 'hast';
import { h } from 'hastscript';
import { ownLine, shownLineNumber, splitLines } from '../../../book/listings/listing.ts';
import { urlOf } from '../../../book/urls.ts';
import type { Verdict } from '../../../prove/result.ts';
import type { RenderContext } from '../../../render/context.ts';
import { codeBlock } from '../../../render/listing.ts';
import { format } from '../../../shared/format.ts';
import { moduleUrl } from '../../../shared/module-url.ts';
import { bundleScript } from '../../bundle-script.ts';
import type { Views } from '../inspect/record.ts';
import type { RustListing } from '../options.ts';
import { dispatchTable } from './dispatch-table.ts';
import { codeName, lineCell, tableOf, type ViewContext, type Content } from './parts.ts';
import { viewsOf } from './shown.ts';
import { vtableFigure } from './vtable-figure.ts';

let styles: string | undefined;

/** `data-stream` marks it as a result, which an exercise hides until it is solved. */
function view(name: string, summary: Content[], content: Content[]): Element {
  const details = h('details', { open: name !== 'dispatch' }, [h('summary', summary), ...content]);
  return h('pb-view.listing-view', { dataView: name, dataStream: 'view', dataPagefindIgnore: '' }, details);
}

function copiesTable(copies: NonNullable<Views['copies']>, context: ViewContext): Element {
  const { strings } = context;
  const rows = copies.map(({ line, function: name, names }) =>
    h('tr', [
      lineCell(line, context),
      h('th', { scope: 'row' }, h('code', name)),
      h(
        'td',
        h(
          'ul',
          names.map((it) => h('li', codeName(it))),
        ),
      ),
    ]),
  );
  return tableOf([strings.viewLine, strings.viewFunction, strings.viewCopiesHeading], rows);
}

function expansionText(pieces: NonNullable<Views['expansion']>, { listing, strings }: ViewContext): string {
  const texts = pieces.map(({ line, text, code }) => {
    const number = shownLineNumber(listing, line);
    const place = number ? format(strings.viewOnLine, { line: number }) : strings.viewOnHiddenLines;
    return `// ${place}: ${text.length > 60 ? `${text.slice(0, 59)}…` : text}\n${code}`;
  });
  return texts.join('\n\n');
}

export async function renderViews(listing: RustListing, verdict: Verdict, context: RenderContext): Promise<Element[]> {
  const views = viewsOf(listing, verdict);
  if (!views) return [];
  const { strings } = context.book.config;
  const own = { listing, views, strings };
  const { dispatch = [], vtables = [], copies = [], expansion = [], assembly = [], target } = views;
  const heading = (title: string, note: string): Content[] => [h('b', title), ' ', h('small', note)];
  const madeBy = `${verdict.compiler}, ${target}`;
  const note = (text: string): Element => h('p.view-note', text);
  const block = (language: string, code: string): Promise<Element> =>
    codeBlock(
      {
        ...listing,
        language,
        claim: 'none',
        lines: splitLines(code).map((it) => ownLine(it)),
        highlightMeta: '',
        highlightedLines: [],
      },
      context,
    );

  async function render(name: string): Promise<Element | undefined> {
    if (name === 'dispatch' && dispatch.length > 0) {
      return view(
        name,
        [h('b', strings.viewDispatch), ' ', h('small.view-hint', strings.viewDispatchHint)],
        [dispatchTable(dispatch, own), note(madeBy)],
      );
    }
    if (name === 'vtables' && vtables.length > 0) {
      const figures = vtables.map((it) => vtableFigure(it, own));
      return view(
        name,
        [h('b', strings.viewVtables)],
        [...figures, note(format(strings.viewLayoutNote, { compiler: verdict.compiler, target }))],
      );
    }
    if (name === 'copies' && copies.length > 0)
      return view(name, heading(strings.viewCopies, madeBy), [copiesTable(copies, own)]);
    if (name === 'expansion' && expansion.length > 0) {
      return view(name, heading(strings.viewExpansion, madeBy), [
        await block('rust', expansionText(expansion, own)),
        note(strings.viewExpansionNote),
        expansion.some(({ code }) => code.includes('/* macro */')) ? note(strings.viewHygieneNote) : undefined,
      ]);
    }
    const functions = assembly
      .filter(({ asked }) => name === `assembly:${asked}`)
      .map(({ label, code }) => `${label}:\n${code}`);
    return functions.length > 0
      ? view('assembly', heading(strings.viewAssembly, madeBy), [
          await block('asm', functions.join('\n\n')),
          functions.join().includes('.Ldata') ? note(strings.viewDataNote) : undefined,
        ])
      : undefined;
  }

  const shown = (await Promise.all(listing.options.views?.names.map(render) ?? [])).filter((it) => it !== undefined);
  if (shown.length === 0) return [];
  const asset = (name: string, content: string): string => urlOf(context.base, context.assets.add(name, content));
  styles ??= readFileSync(new URL('views.css', import.meta.url), 'utf8');
  const script =
    dispatch.length > 0 && asset('calls.js', await bundleScript(moduleUrl('../browser/call-marks', import.meta.url)));
  return [
    h('link', { rel: 'stylesheet', href: asset('views.css', styles) }),
    ...shown,
    ...(script ? [h('script', { type: 'module', src: script })] : []),
  ];
}
