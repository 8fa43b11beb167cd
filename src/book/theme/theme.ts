import type { BookConfig } from '../config.ts';
import { error, type Location } from '../problem.ts';
import { isExternal } from '../urls.ts';
import type { YamlPath } from '../yaml.ts';
import { readAccent, type Accent } from './accent.ts';
import { findFile, readStylesheet, type BookFile, type FileContext, type Stylesheet } from './stylesheet.ts';

export interface Theme {
  /** Absent unless the author sets one. */
  accent?: Accent;
  logo?: BookFile;
  previewImage?: BookFile;
  stylesheets: Stylesheet[];
}

const KINDS = {
  logo: { name: /\.(svg|png|jpe?g|gif|webp|avif)$/i, hint: 'Name an SVG, PNG, JPEG, GIF, WebP or AVIF file.' },
  previewImage: { name: /\.(png|jpe?g|gif|webp)$/i, hint: 'Name a PNG, JPEG, GIF or WebP file.' },
  css: { name: /\.css$/i, hint: 'Name a .css file.' },
};

/** Validates the theme settings in book.yaml, and reads the files that they name. */
export function readTheme(
  { accent, logo, previewImage, css }: BookConfig,
  locate: (path: YamlPath) => Location,
  context: FileContext,
): Theme {
  function find(written: string, key: keyof typeof KINDS, ...index: number[]): BookFile | undefined {
    const at = locate([key, ...index]);
    const fail = (message: string, hint: string): undefined =>
      void context.problems.push(error('invalid-value', at, message, hint));
    if (isExternal(written)) {
      return fail(`\`${written}\` is not a file of the book.`, "Put the file in the book's folder, and name it.");
    }
    if (!KINDS[key].name.test(written)) return fail(`\`${written}\` cannot be the \`${key}\`.`, KINDS[key].hint);
    return findFile(written.split(/[/\\]/).map(encodeURIComponent).join('/'), at, context);
  }

  return {
    accent: accent === undefined ? undefined : readAccent(accent, locate, context.problems),
    logo: logo === undefined ? undefined : find(logo, 'logo'),
    previewImage: previewImage === undefined ? undefined : find(previewImage, 'previewImage'),
    stylesheets: [css].flat().flatMap((written, index) => {
      const found = find(written, 'css', index);
      return found ? readStylesheet(found.file, context) : [];
    }),
  };
}
