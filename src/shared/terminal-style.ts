/** One of a terminal's 256 colours by its number, or red, green and blue from 0 to 255. */
export type Colour = number | Rgb;
export type Rgb = readonly [red: number, green: number, blue: number];

export interface TextStyle {
  colour?: Colour;
  background?: Colour;
  bold?: boolean;
  dim?: boolean;
  italic?: boolean;
  underline?: boolean;
  inverse?: boolean;
  hidden?: boolean;
  strike?: boolean;
}

const CHANGES: Record<number, TextStyle> = {
  1: { bold: true },
  2: { dim: true },
  3: { italic: true },
  4: { underline: true },
  7: { inverse: true },
  8: { hidden: true },
  9: { strike: true },
  21: { underline: true },
  22: { bold: undefined, dim: undefined },
  23: { italic: undefined },
  24: { underline: undefined },
  27: { inverse: undefined },
  28: { hidden: undefined },
  29: { strike: undefined },
  39: { colour: undefined },
  49: { background: undefined },
};

/** The style after `ESC [ parameters m`. Unknown codes change nothing. */
export function applyStyleCodes(before: TextStyle, parameters: string): TextStyle {
  let style = { ...before };
  const codes = parameters.split(';');
  for (let index = 0; index < codes.length; index++) {
    const [code = 0, ...parts] = (codes[index] ?? '').split(':').map(Number);
    if (code === 0) style = {};
    else if (code === 38 || code === 48 || code === 58) {
      // A colour's numbers follow after colons, or as the next codes. 58 colours the underline, which is not drawn.
      const count = parts.length > 0 ? 0 : codes[index + 1] === '2' ? 4 : 2;
      const colour = readColour([...parts, ...codes.slice(index + 1, index + 1 + count).map(Number)]);
      index += count;
      if (colour !== undefined && code !== 58) style[code === 38 ? 'colour' : 'background'] = colour;
    } else if (code >= 30 && code <= 37) style.colour = code - 30;
    else if (code >= 40 && code <= 47) style.background = code - 40;
    else if (code >= 90 && code <= 97) style.colour = code - 90 + 8;
    else if (code >= 100 && code <= 107) style.background = code - 100 + 8;
    else Object.assign(style, CHANGES[code === 4 && parts[0] === 0 ? 24 : code]);
  }
  return style;
}

function readColour([mode, ...numbers]: number[]): Colour | undefined {
  if (numbers.some((number) => number > 255)) return undefined;
  if (mode === 5) return numbers[0];
  // With colons, a colour space may come before the three numbers.
  const [red = 0, green = 0, blue] = numbers.slice(-3);
  return mode === 2 && blue !== undefined ? [red, green, blue] : undefined;
}

/** The same text for two styles that look the same, and an empty one for plain text. */
export function styleId(style: TextStyle): string {
  return Object.entries(style)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${String(value)}`))
    .sort()
    .join(' ');
}
