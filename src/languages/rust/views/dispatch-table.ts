import type { Element } from 'hast';
import { h } from 'hastscript';
import { format } from '../../../shared/format.ts';
import type { Call, Target } from '../inspect/record.ts';
import { bodyLabel, lineCell, tableOf, type ViewContext, withCode, type Content } from './parts.ts';

function describe(
  { within, bodies, slot, trait, isImplicit, isPassedOn, mayHaveMore }: Target,
  context: ViewContext,
): Element {
  const { strings } = context;
  const lead: Content[] = [
    ...(within && !isPassedOn ? [h('span.view-within', withCode(strings.viewWithin, { name: within })), ' '] : []),
    ...(isImplicit ? [strings.viewImplicit, ' '] : []),
    ...(isPassedOn ? [strings.viewPassedOn, ' '] : []),
  ];
  if (slot === undefined) return h('li', [...lead, bodyLabel(bodies[0], context)]);
  return h('li', [
    ...lead,
    ...withCode(format(strings.viewThroughVtable, { slot }), { object: `dyn ${trait ?? ''}`.trim() }),
    ` ${bodies.length > 0 ? strings.viewSlotHolds : strings.viewNoVtable} `,
    bodies.length > 0
      ? h(
          'ul',
          bodies.map((body) => h('li', bodyLabel(body, context))),
        )
      : undefined,
    mayHaveMore ? h('small', strings.viewOtherVtables) : undefined,
  ]);
}

/** Each row says where its call is, so that a script can mark it in the code. */
export function dispatchTable(calls: Call[], context: ViewContext): Element {
  const { listing, strings } = context;
  const rows = calls.map(({ line, column, text, targets }) => {
    const hidden = listing.lines[line - 1]?.hidden && { dataHiddenLine: '', hidden: true };
    return h('tr', { dataCall: [line, column, text.length].join(' '), ...hidden }, [
      lineCell(line, context),
      h('th', { scope: 'row' }, h('code', text)),
      h(
        'td',
        h(
          'ul',
          targets.map((target) => describe(target, context)),
        ),
      ),
    ]);
  });
  return tableOf([strings.viewLine, strings.viewCall, strings.viewRuns], rows);
}
