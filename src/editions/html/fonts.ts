import { referencesIn } from '../../shared/single-file/contract.ts';

/** Removes each font face whose range has none of the `shown` characters. `dropped` lists the files of those faces. */
export function dropUnusedFonts(styles: string, shown: Set<string>): { css: string; dropped: string[] } {
  const points = [...shown].map((character) => character.codePointAt(0) ?? 0);
  const dropped: string[] = [];
  const css = styles.replace(/@font-face\s*\{[^}]*\}/g, (face) => {
    const ranges = /unicode-range\s*:([^;}]*)/.exec(face)?.[1]?.split(',').map(readRange);
    if (!ranges || ranges.some(([first, last]) => points.some((point) => point >= first && point <= last))) return face;
    dropped.push(...referencesIn(face));
    return '';
  });
  return { css, dropped };
}

/** Reads `U+41`, `U+41-5A` or `U+4??`. */
function readRange(range: string): [number, number] {
  const [first = '', last = first] = range.trim().slice('U+'.length).split('-');
  return [parseInt(first.replaceAll('?', '0'), 16), parseInt(last.replaceAll('?', 'F'), 16)];
}
