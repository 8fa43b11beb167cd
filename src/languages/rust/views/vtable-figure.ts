import type { Element } from 'hast';
import { h } from 'hastscript';
import { format } from '../../../shared/format.ts';
import type { Vtable } from '../inspect/record.ts';
import { bodyLabel, codeName, tableOf, type ViewContext, withCode, type Content } from './parts.ts';

/** A table, under a drawing of the pointer that leads to it. The drawing adds no fact, so screen readers skip it. */
export function vtableFigure({ type, trait, hasDrop, size, alignment, slots }: Vtable, context: ViewContext): Element {
  const { strings } = context;
  const bytes = (count: number): string => (count === 1 ? strings.viewOneByte : format(strings.viewBytes, { count }));
  const pointer = (...content: Content[]): Content[] => [
    h('span.view-arrow', { ariaHidden: 'true' }, '→ '),
    ...content,
  ];
  const entries: [Content, Content[]][] = [
    [strings.viewDrop, hasDrop ? pointer(...withCode(strings.viewDropCode, { type })) : [strings.viewNoDrop]],
    [strings.viewSize, [bytes(size)]],
    [strings.viewAlignment, [bytes(alignment)]],
    ...slots.map(({ method, body, supertrait }): [Content, Content[]] => {
      if (method) return [h('code', method), pointer(bodyLabel(body, context))];
      if (supertrait === undefined) return ['–', [strings.viewEmptySlot]];
      return [
        strings.viewSupertrait,
        pointer(
          ...(supertrait ? withCode(strings.viewSupertraitTable, { trait: supertrait }) : [strings.viewOtherTable]),
        ),
      ];
    }),
  ];
  const rows = entries.map(([name, content], slot) =>
    h('tr', [h('td', String(slot)), h('th', { scope: 'row' }, name), h('td', content)]),
  );
  const caption = trait ? withCode(strings.viewVtableOf, { type, object: `dyn ${trait}` }) : [codeName(type)];
  return h('div.vtable', [
    h('div.fat-pointer', { ariaHidden: 'true' }, [
      h('span.pointee', codeName(type)),
      h('span.word', strings.viewDataWord),
      h('span.word', strings.viewVtableWord),
    ]),
    tableOf([strings.viewSlot, strings.viewEntry, strings.viewHolds], rows, caption),
  ]);
}
