// The pieces that several views are made of.
import type { Element } from 'hast';
import { h } from 'hastscript';
import { shownLineNumber } from '../../../book/listings/listing.ts';
import { format } from '../../../shared/format.ts';
import type { Strings } from '../../../shared/strings/index.ts';
import type { Body, Views } from '../inspect/record.ts';
import type { RustListing } from '../options.ts';

export type Content = Element | string | undefined;

export interface ViewContext {
  listing: RustListing;
  views: Views;
  strings: Strings;
}

const KINDS: Record<Body['kind'], keyof Strings> = {
  impl: 'viewKindImpl',
  default: 'viewKindDefault',
  blanket: 'viewKindBlanket',
  inherent: 'viewKindInherent',
  derived: 'viewKindDerived',
  closure: 'viewKindClosure',
  async: 'viewKindAsync',
  function: 'viewKindFunction',
  builtin: 'viewKindBuiltin',
};

/** A long name may break after `::`. */
export function codeName(name: string): Element {
  return h(
    'code',
    name.split(/(?<=::)/).flatMap((part, index) => (index > 0 ? [h('wbr'), part] : part)),
  );
}

/** Like `format`, with each of `names` set as code. */
export function withCode(template: string, names: Record<string, string>): Content[] {
  return template
    .split(/\{(\w+)\}/)
    .map((part, index) => (index % 2 === 0 ? part : part in names ? codeName(names[part] ?? '') : `{${part}}`));
}

function placeOf({ lines, from }: Body, { listing, strings }: ViewContext): string | undefined {
  if (!lines) return from && (from === 'std' ? strings.viewInStd : format(strings.viewIn, { name: from }));
  const shown = listing.lines.flatMap(
    (_, index) => (index + 1 >= lines[0] && index < lines[1] && shownLineNumber(listing, index + 1)) || [],
  );
  const [first, last = 0] = [shown[0], shown.at(-1)];
  if (!first) return strings.viewOnHiddenLines;
  return first === last ? format(strings.viewOnLine, { line: first }) : format(strings.viewOnLines, { first, last });
}

/** A body's name, its kind and where it is. `data-lines` lets the page mark those lines. */
export function bodyLabel(index: number | undefined, context: ViewContext): Element | undefined {
  const body = context.views.bodies[index ?? -1];
  if (!body) return undefined;
  const about = [context.strings[KINDS[body.kind]], placeOf(body, context)].filter(Boolean).join(', ');
  return h('span.view-body', { dataLines: body.lines?.join(' ') }, [codeName(body.name), ' ', h('small', about)]);
}

export function tableOf(headings: string[], rows: Element[], caption?: Content[]): Element {
  const head = h(
    'thead',
    h(
      'tr',
      headings.map((text) => h('th', { scope: 'col' }, text)),
    ),
  );
  return h('table', [caption && h('caption', caption), head, h('tbody', rows)]);
}

export function lineCell(line: number, { listing, strings }: ViewContext): Element {
  return h('td', String(shownLineNumber(listing, line) ?? strings.viewHidden));
}
