import { createRequire } from 'node:module';
import type * as Culori from 'culori';
import type { BookConfig } from '../config.ts';
import { error, warning, type Location, type Problem } from '../problem.ts';
import type { YamlPath } from '../yaml.ts';

/** One `#rrggbb` colour for each theme. Each is readable as text in its theme. */
export interface Accent {
  light: string;
  dark: string;
}

export const DEFAULT_ACCENT: Accent = { light: '#1c5a85', dark: '#8cc0e8' };

const THEMES = ['light', 'dark'] as const;
type ThemeName = (typeof THEMES)[number];

/** Copied from theme.css: the page's background, and the panel background that has the least contrast with text. */
const BACKGROUNDS = { light: { page: '#fcfaf6', panel: '#f4f0e8' }, dark: { page: '#1a1917', panel: '#242220' } };

/** WCAG's AA level for text. */
const MIN_CONTRAST = 4.5;
/** The contrast to aim for when adjusting a colour. It is above the minimum, so that the result is easy to read. */
const TARGET_CONTRAST = 6.5;

/** Loaded on demand, since most books set no accent. */
const culori = (): typeof Culori => createRequire(import.meta.url)('culori') as typeof Culori;

export function readAccent(
  setting: NonNullable<BookConfig['accent']>,
  locate: (path: YamlPath) => Location,
  problems: Problem[],
): Accent | undefined {
  const read = (text: string | undefined, themes: readonly ThemeName[], path: string[]): string | undefined => {
    if (text === undefined) return undefined;
    const parsed = culori().parse(text.trim().toLowerCase());
    if (!parsed || (parsed.alpha ?? 1) < 1) {
      const hint = "Write one as CSS does, such as '#1c5a85' or teal.";
      problems.push(error('invalid-value', locate(path), `\`${text}\` is not an opaque colour.`, hint));
      return undefined;
    }
    const colour = culori().formatHex(parsed);
    if (themes.every((theme) => contrast(colour, theme) < MIN_CONTRAST)) {
      const ratios = themes.map((it) => `${Math.floor(contrast(colour, it) * 10) / 10} to 1 in the ${it} theme`);
      const message = `\`${text}\` is hard to read: its contrast is ${ratios.join(' and ')}, and text needs ${MIN_CONTRAST}.`;
      const shades = themes.map((theme) => `\`${theme}: '${readable(colour, theme)}'\``).join(' and ');
      problems.push(warning('low-contrast', locate(path), message, `The site uses ${shades}. Write that instead.`));
    }
    return colour;
  };

  const [light, dark] =
    typeof setting === 'string'
      ? [read(setting, THEMES, ['accent'])]
      : THEMES.map((theme) => read(setting[theme], [theme], ['accent', theme]));
  const either = light ?? dark;
  return either ? { light: readable(either, 'light'), dark: readable(dark ?? either, 'dark') } : undefined;
}

/** The colour's lowest contrast on the backgrounds where it is used: the panel, and a 10% tint of the colour itself. */
function contrast(colour: string, theme: ThemeName): number {
  const { interpolate, wcagContrast } = culori();
  const { page, panel } = BACKGROUNDS[theme];
  return Math.min(wcagContrast(colour, panel), wcagContrast(colour, interpolate([page, colour])(0.1)));
}

/** The colour itself if it is readable, or else a lighter or darker one of its hue. */
function readable(colour: string, theme: ThemeName): string {
  const { clampChroma, formatHex, oklch } = culori();
  const start = oklch(colour);
  if (!start || contrast(colour, theme) >= MIN_CONTRAST) return colour;
  const step = theme === 'light' ? -0.01 : 0.01;
  for (let l = start.l; l > -1 && l < 2; l += step) {
    const shade = formatHex(clampChroma({ ...start, l }, 'oklch'));
    if (contrast(shade, theme) >= TARGET_CONTRAST) return shade;
  }
  return DEFAULT_ACCENT[theme];
}
