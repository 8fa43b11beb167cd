import type { Element } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import { visit } from 'unist-util-visit';
import type { Listing } from '../../book/listings/listing.ts';
import type { RenderContext } from '../../render/context.ts';
import { listingBox } from '../../render/listing.ts';
import { format } from '../../shared/format.ts';
import { seededRandom, shuffled } from '../../shared/shuffle.ts';
import { removeVerdicts } from '../hide-verdicts.ts';
import { fillGaps, type Gap } from './gaps.ts';

/** A placeholder is a single identifier, so that the highlighter does not split it into several tokens. */
const GAP_PLACEHOLDER = /pbgap(\d+)x/g;

/** The listing with a menu in each gap. */
export async function listingWithGaps(
  listing: Listing,
  gaps: Gap[],
  seed: string,
  context: RenderContext,
): Promise<Element> {
  const { strings } = context.book.config;
  const menus = gaps.map(({ name, right, wrong }, index) => {
    const options = shuffled([...right, ...wrong], seededRandom(`${seed} ${name}`));
    const ariaLabel = format(strings.gap, { number: index + 1 });
    return toHtml(
      h('select', { ariaLabel, dataGap: index, dataPagefindIgnore: '' }, [
        h('option', { disabled: true, selected: true }, '…'),
        options.map((value) => h('option', { value }, value === '' ? strings.emptyOption : labelOf(value, options))),
      ]),
    );
  });

  const lines = fillGaps(
    listing.lines,
    gaps,
    gaps.map((_gap, index) => `pbgap${index}x`),
  );
  const box = removeVerdicts(await listingBox({ ...listing, lines }, context, { hasGaps: true }));
  visit(box, 'verbatim', (node) => {
    node.value = node.value.replace(GAP_PLACEHOLDER, (_word, index) => menus[Number(index)] ?? '');
  });
  return box;
}

/** A menu collapses white space, so it is drawn in an option that would look blank, or like another. */
function labelOf(option: string, options: string[]): string {
  const collapse = (text: string): string => text.replace(/\s+/g, ' ').trim();
  const isClear = collapse(option) !== '' && options.every((it) => it === option || collapse(it) !== collapse(option));
  return isClear ? option : option.replaceAll(' ', '␣').replaceAll('\t', '⇥');
}
