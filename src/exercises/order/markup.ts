import type { Element } from 'hast';
import { h } from 'hastscript';
import type { Listing, ProgramLine } from '../../book/listings/listing.ts';
import type { RenderContext } from '../../render/context.ts';
import { codeBlock, indentOf } from '../../render/listing.ts';
import { labelledBlock, targetOutput } from '../variants/variants.ts';
import { isShown, textOf, type Blocks } from './blocks.ts';

/** The blocks in the order given, each with the buttons that move it, between the fixed lines. */
export async function movableBlocks(
  listing: Listing,
  { head, blocks, tail }: Blocks,
  output: string,
  context: RenderContext,
): Promise<Element> {
  const { strings } = context.book.config;
  const code = (lines: ProgramLine[]): Promise<Element> =>
    codeBlock({ ...listing, lines: lines.filter(({ hidden }) => !hidden), highlightedLines: [] }, context, {
      wraps: true,
    });
  const button = (step: number, ariaLabel: string, arrow: string): Element =>
    h('button', { type: 'button', dataStep: step, ariaLabel }, arrow);

  const items = await Promise.all(
    blocks.map(async (block) =>
      h('li', { dataText: textOf(block, blocks) }, [
        await code(block),
        h('div.movers.needs-js', { dataPagefindIgnore: '' }, [
          button(-1, strings.moveUp, '↑'),
          button(1, strings.moveDown, '↓'),
          h('span.grip', { ariaHidden: 'true' }),
        ]),
      ]),
    ),
  );
  // A phone keeps only two columns of the indentation that all blocks share.
  const indents = blocks.flat().flatMap(({ text, hidden }) => (hidden || !text.trim() ? [] : indentOf(text)));
  const spare = indents.length > 0 ? Math.max(0, Math.min(...indents) - 2) : 0;
  return h('div.code-box.order', [
    isShown(head) ? await code(head) : undefined,
    h('ol.blocks', { style: `--spare-indent:${spare}ch` }, items),
    isShown(tail) ? await code(tail) : undefined,
    labelledBlock('stdin', strings.standardInput, strings.standardInput, listing.stdin),
    targetOutput(output, strings),
    h('span.sr-only', { ariaLive: 'polite' }),
  ]);
}
