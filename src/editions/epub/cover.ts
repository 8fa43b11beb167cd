import { toXml } from 'xast-util-to-xml';
import { x } from 'xastscript';
import type { BookConfig } from '../../book/config.ts';
import { XML_DECLARATION } from './xhtml.ts';

/** The cover image. SVG text does not wrap, so lines are broken here, by length. */
export function coverImage({ title, subtitle = '', language, direction }: BookConfig, colour: string): string {
  const isMirrored = direction === 'rtl';
  let y = 380;
  const text = (words: string, size: number): ReturnType<typeof x>[] =>
    wrap(words, Math.floor(1750 / size), language).map((line) =>
      x('text', { x: isMirrored ? 1090 : 110, y: (y += size * 1.25), 'font-size': size }, line),
    );
  const svg = x('svg', { xmlns: 'http://www.w3.org/2000/svg', viewBox: '0 0 1200 1800', width: 1200, height: 1800 }, [
    x('rect', { width: 1200, height: 1800, fill: colour }),
    x('rect', { x: isMirrored ? 910 : 110, y: 320, width: 180, height: 10, fill: '#fff' }),
    x('g', { fill: '#fff', 'font-family': 'Georgia, serif', direction }, [
      ...text(title, 130),
      ...text(' ', 40),
      ...text(subtitle, 58),
    ]),
  ]);
  return XML_DECLARATION + toXml(svg);
}

function wrap(text: string, width: number, language: string): string[] {
  const lines: string[] = [];
  const widthOf = (line: string): number => line.trim().length + (line.match(/[\u2E80-\uD7FF]/g)?.length ?? 0);
  for (const { segment } of new Intl.Segmenter(language, { granularity: 'word' }).segment(text)) {
    const last = lines.at(-1);
    if (last === undefined || widthOf(last + segment) > width) lines.push(segment);
    else lines[lines.length - 1] = last + segment;
  }
  return lines;
}
