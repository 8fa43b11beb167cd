// A terminal's text style as CSS. The 16 named colours are classes, so that each theme and edition has its own shades.
import type { Colour, Rgb, TextStyle } from './terminal-style.ts';

const BASIC = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const NAMES = [...BASIC, ...BASIC.map((name) => `bright-${name}`)];
const EFFECTS = ['bold', 'dim', 'italic', 'underline', 'strike'] as const;

/** The 16 colours as backgrounds and as text on a background, where the page's own colour does not matter. */
const FIXED = [
  0x1c1c1c, 0xc0302b, 0x1f7d3a, 0xe0b93c, 0x2459b8, 0x9c36a3, 0x12767f, 0xd8d8d8, 0x666666, 0xff7b72, 0x6fdc8c,
  0xffe95c, 0x82b1ff, 0xf095f0, 0x6fe0e8, 0xffffff,
];
const BLACK: Rgb = [0, 0, 0];
const WHITE: Rgb = [255, 255, 255];
const DARK_PAGE: Rgb = [36, 34, 32];

/** WCAG's contrast for text. */
const LEGIBLE = 4.5;
/** A colour that the program gave by value is changed only where it would be close to invisible. */
const VISIBLE = 2;

export function cssOf(style: TextStyle): { classes: string[]; declarations: string } {
  const classes = EFFECTS.filter((effect) => style[effect]).map((effect) => `ansi-${effect}`);
  const { inverse } = style;
  const [colour, background] = inverse ? [style.background, style.colour] : [style.colour, style.background];
  let declarations = '';
  if (background !== undefined || (inverse && colour !== undefined)) {
    const behind = rgbOf(background ?? 0);
    const text = colour === undefined ? oppositeOf(behind) : rgbOf(colour);
    const shade = withContrast(text, behind, isNamed(colour) ? LEGIBLE : VISIBLE);
    declarations = `color:${hex(shade)};background-color:${hex(behind)}`;
  } else if (inverse) classes.push('ansi-inverse');
  else if (isNamed(colour)) classes.push(`ansi-${NAMES[Number(colour)]}`);
  else if (colour !== undefined) {
    const [light, dark] = [WHITE, DARK_PAGE].map((page) => hex(withContrast(rgbOf(colour), page, VISIBLE)));
    // The first declaration is for e-readers that lack `light-dark`.
    declarations = light === dark ? `color:${light}` : `color:${light};color:light-dark(${light},${dark})`;
  }
  return { classes, declarations };
}

function isNamed(colour: Colour | undefined): boolean {
  return typeof colour === 'number' && colour < 16;
}

function rgbOf(colour: Colour): Rgb {
  if (typeof colour !== 'number') return colour;
  const fixed = FIXED[colour];
  if (fixed !== undefined) return [fixed >> 16, (fixed >> 8) & 255, fixed & 255];
  // As in xterm: a cube of 6 × 6 × 6 colours, then 24 greys.
  const level = (unit: number): number => {
    const step = Math.floor((colour - 16) / unit) % 6;
    return colour >= 232 ? 8 + (colour - 232) * 10 : step && 55 + step * 40;
  };
  return [level(36), level(6), level(1)];
}

/** Moves `text` towards black or white, as little as gives it that contrast with `behind`. */
function withContrast(text: Rgb, behind: Rgb, least: number): Rgb {
  const [goal] = oppositeOf(behind);
  for (let step = 0; step < 20; step++) {
    const mix = (channel: number): number => Math.round(channel + ((goal - channel) * step) / 20);
    const mixed: Rgb = [mix(text[0]), mix(text[1]), mix(text[2])];
    if (contrast(mixed, behind) >= least) return mixed;
  }
  return oppositeOf(behind);
}

function oppositeOf(behind: Rgb): Rgb {
  return contrast(BLACK, behind) > contrast(WHITE, behind) ? BLACK : WHITE;
}

function contrast(first: Rgb, second: Rgb): number {
  const ratio = (luminance(first) + 0.05) / (luminance(second) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function luminance([red, green, blue]: Rgb): number {
  const linear = (value: number): number => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue);
}

function hex(rgb: Rgb): string {
  return `#${rgb.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}
