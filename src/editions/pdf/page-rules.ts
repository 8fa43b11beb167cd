import type { BookConfig } from '../../book/config.ts';
import type { PaperPart } from '../paper/paper-book.ts';

export type Paper = 'A4' | 'Letter';

/** In millimetres. Both paper sizes have the same text width, so lines break at the same places. */
const SIZES: Record<Paper, [width: number, height: number]> = { A4: [210, 297], Letter: [215.9, 279.4] };
const TEXT_WIDTH = 152;
export const TOP_MARGIN = 26;
const BOTTOM_MARGIN = 24;

/** Chromium has no `string-set`, so each part gets a named `@page` rule that contains its header text. */
export function pageRules(
  paper: Paper,
  config: BookConfig,
  parts: Pick<PaperPart, 'id' | 'label' | 'title'>[],
): string {
  const [width, height] = SIZES[paper];
  const [start, end] = config.direction === 'rtl' ? ['right', 'left'] : ['left', 'right'];
  return [
    `:root { --sheet-height: ${height}mm; --text-width: ${TEXT_WIDTH}mm }`,
    `@page { size: ${paper}; margin: ${TOP_MARGIN}mm ${(width - TEXT_WIDTH) / 2}mm ${BOTTOM_MARGIN}mm }`,
    `@page { @top-${start} { content: ${cssString(shorten(config.title, 40))} } }`,
    ...parts.flatMap(({ id, label, title }) => [
      `@page ${id} { @top-${end} { content: ${cssString(shorten(label ? `${label} · ${title}` : title, 70))} } }`,
      `[data-part='${id}'] { page: ${id} }`,
    ]),
  ].join('\n');
}

/** Escapes every character that could end the string or the enclosing `<style>`. */
function cssString(text: string): string {
  return `"${text.replace(/["\\<\p{Cc}]/gu, (character) => `\\${character.charCodeAt(0).toString(16).padStart(6, '0')} `)}"`;
}

function shorten(text: string, length: number): string {
  const letters = [...new Intl.Segmenter().segment(text)].map(({ segment }) => segment);
  return letters.length > length
    ? `${letters
        .slice(0, length - 1)
        .join('')
        .trimEnd()}…`
    : text;
}
