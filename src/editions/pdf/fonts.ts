// The PDF uses static fonts. Chromium embeds a variable font as Type 3 drawings, which viewers render and search badly.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

export const FONT_ROUTE = '/_print-fonts/';

const FONT_VARIANTS: Record<string, string[]> = {
  'source-serif-4': ['400', '400-italic', '600', '600-italic'],
  'source-sans-3': ['400', '400-italic', '600', '600-italic'],
  'jetbrains-mono': ['400', '400-italic', '700', '700-italic'],
  'dejavu-mono': ['400', '700'],
  'stix-two-math': ['400'],
};

/** Fallback fonts for marks, arrows and operators. The `unicode-range` that their packages declare is removed. */
const SYMBOL_FONTS = ['dejavu-mono', 'stix-two-math'];

function folderOf(font: string): string {
  return dirname(createRequire(import.meta.url).resolve(`@fontsource/${font}/400.css`));
}

export function fontFaces(): string {
  return Object.entries(FONT_VARIANTS)
    .flatMap(([font, variants]) =>
      variants.map((variant) => {
        const css = readFileSync(join(folderOf(font), `${variant}.css`), 'utf8').replaceAll('./files/', FONT_ROUTE);
        return SYMBOL_FONTS.includes(font) ? css.replace(/unicode-range:.*?;/g, '') : css;
      }),
    )
    .join('\n');
}

export function fontFile(name: string): string | undefined {
  const font = Object.keys(FONT_VARIANTS).find((it) => name.startsWith(it));
  return font && join(folderOf(font), 'files', name);
}
