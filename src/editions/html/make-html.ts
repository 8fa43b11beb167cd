// The book as one HTML file: the built site's files, packed, and a script that unpacks the page that is asked for.
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { init } from 'es-module-lexer';
import { lookup } from 'mrmime';
import { INPUTS_FOLDER } from '../../render/assets.ts';
import { NOT_FOUND, referencesIn, SCRIPT_TYPE, type PackedFile } from '../../shared/single-file/contract.ts';
import type { BuiltSite } from '../built-site.ts';
import { listContents, listRedirects } from './contents.ts';
import { dropUnusedFonts } from './fonts.ts';
import { rewritePage } from './page.ts';
import { rewriteScript } from './script.ts';
import { htmlShell } from './shell.ts';
import { rewriteStyles } from './styles.ts';

/** A file is compressed only if that saves this fraction of its size, because decompressing takes time. */
const MIN_SAVING = 0.05;

export async function makeHtml(site: BuiltSite): Promise<Uint8Array> {
  await init();
  const contents = listContents(site);
  const texts = new Map<string, string>();
  for (const [route, path] of contents.paths) {
    if (isPage(route)) texts.set(route, rewritePage(contents, route, readFileSync(path, 'utf8')));
    else if (typeOf(route) === SCRIPT_TYPE)
      texts.set(route, rewriteScript(contents, route, readFileSync(path, 'utf8')));
  }

  const shown = new Set<string>();
  for (const [route, text] of texts) if (isPage(route)) for (const character of text) shown.add(character);
  const unusedFonts = new Set<string>();
  for (const [route, path] of contents.paths) {
    if (typeOf(route) !== 'text/css') continue;
    const { css, dropped } = dropUnusedFonts(rewriteStyles(contents, route, readFileSync(path, 'utf8')), shown);
    texts.set(route, css);
    for (const font of dropped) unusedFonts.add(font);
  }
  for (const text of texts.values()) for (const route of referencesIn(text)) unusedFonts.delete(route);

  const files: Record<string, PackedFile> = {};
  for (const [route, path] of contents.paths) {
    if (!unusedFonts.has(route)) files[route] = pack(typeOf(route), texts.get(route) ?? readFileSync(path));
  }
  return Buffer.from(await htmlShell(site.book.config, { base: site.base, files, redirects: listRedirects(site) }));
}

function isPage(route: string): boolean {
  return route.endsWith('/') || route === NOT_FOUND;
}

function typeOf(route: string): string {
  if (isPage(route)) return 'text/html';
  return (!route.startsWith(INPUTS_FOLDER) && lookup(extname(route))) || 'application/octet-stream';
}

function pack(type: string, content: string | Buffer): PackedFile {
  const plain = Buffer.from(content);
  const small = deflateRawSync(plain, { level: 9 });
  const deflated = small.length < plain.length * (1 - MIN_SAVING);
  return { type, data: (deflated ? small : plain).toString('base64'), deflated, refers: typeof content === 'string' };
}
