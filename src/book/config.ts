import { basename } from 'node:path';
import { z } from 'astro/zod';
import { slug } from 'github-slugger';
import { DEFAULT_STRINGS } from '../shared/strings/index.ts';
import { configFileOf } from './layout.ts';
import { listingSettings } from './listings/settings.ts';
import { checkPlaceholders } from './placeholders.ts';
import { planSchema } from './plan-schema.ts';
import { startOf, type Location, type Problem } from './problem.ts';
import { isCodePage, readTextFile } from './text-file.ts';
import { themeSettings } from './theme/settings.ts';
import { parseYaml, validateYaml, type YamlPath } from './yaml.ts';

export const CONFIG_FILE = 'book.yaml';

const RIGHT_TO_LEFT_SCRIPTS = ['Arab', 'Hebr', 'Thaa', 'Syrc', 'Nkoo', 'Adlm'];

/** A URL path that the site lives under; it always comes out as `/` or `/a/b/`. */
export const baseSchema = z
  .string()
  .regex(/^(?!.*(^|\/)\.\.?(\/|$))[\w.~/-]*$/, 'Write a path such as /course/, with letters, digits and - _ . ~ only')
  .transform((path) => `/${path}/`.replace(/\/+/g, '/'));

const languageTag = z.string().refine((tag) => {
  try {
    return Intl.getCanonicalLocales(tag).length === 1;
  } catch {
    return false;
  }
}, 'Write a language tag such as en or zh-CN');

const stringsSchema = z.strictObject(
  Object.fromEntries(Object.entries(DEFAULT_STRINGS).map(([key, text]) => [key, z.string().default(text)])),
) as unknown as z.ZodType<typeof DEFAULT_STRINGS, Partial<typeof DEFAULT_STRINGS>>;

const configSchema = z.strictObject({
  title: z.string().optional(),
  /** Keeps this book's saved progress apart from other books'. */
  id: z.string().optional(),
  subtitle: z.string().optional(),
  description: z.string().optional(),
  /** What a reader can do after the course, for the home page. */
  outcomes: z.array(z.string()).default([]),
  authors: z.array(z.string()).default([]),
  language: languageTag.default('en'),
  /** By default, the language's own. */
  direction: z.enum(['ltr', 'rtl']).optional(),
  /** The origin that the book is published at, for the sitemap and canonical links. */
  site: z.url({ protocol: /^https?$/ }).optional(),
  base: baseSchema.default('/'),
  /** The code page of the files that are not Unicode. */
  encoding: z.string().refine(isCodePage, 'Name a code page such as windows-1252, gbk or shift_jis').optional(),
  math: z.boolean().default(false),
  /** Curls the quotes in prose. Off unless asked for, since a bare 'static would be curled too. */
  smartQuotes: z.boolean().default(false),
  /** Old URLs, and the page that each leads to. */
  redirects: z.record(z.string(), z.string()).default({}),
  plan: planSchema.optional(),
  strings: stringsSchema.prefault({}),
  ...themeSettings,
  ...listingSettings,
});

export type BookConfig = z.output<typeof configSchema> & { title: string; id: string; direction: 'ltr' | 'rtl' };

export function readConfig(root: string, problems: Problem[]): BookConfig {
  return readLocatedConfig(root, problems).config;
}

/** A broken book.yaml is reported and the defaults stand in, so that the chapters' problems are found as well. */
export function readLocatedConfig(
  root: string,
  problems: Problem[],
): { config: BookConfig; locate: (path: YamlPath) => Location } {
  const file = configFileOf(root);
  const text = file && readTextFile(root, file, problems);
  const source = text === undefined ? undefined : parseYaml(text, startOf(file ?? CONFIG_FILE), problems);
  const config = (source && validateYaml(source, configSchema, problems)) ?? configSchema.parse({});
  const title = config.title ?? basename(root);
  const script = new Intl.Locale(config.language).maximize().script ?? '';
  const direction = config.direction ?? (RIGHT_TO_LEFT_SCRIPTS.includes(script) ? 'rtl' : 'ltr');
  const locate = (path: YamlPath): Location => source?.locate(path) ?? startOf(CONFIG_FILE);
  checkPlaceholders(config.strings, (key) => locate(['strings', key]), problems);
  return { config: { ...config, title, id: config.id ?? slug(title), direction }, locate };
}
