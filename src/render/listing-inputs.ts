// What a listing reads. It is part of the question in an exercise, so it is not marked as a stream, which would be hidden.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Element } from 'hast';
import { h } from 'hastscript';
import { type InputFile, neededInputs } from '../book/listings/input-files.ts';
import { type Listing, programOf } from '../book/listings/listing.ts';
import { urlOf } from '../book/urls.ts';
import { zipFiles } from './assets.ts';
import type { RenderContext } from './context.ts';

/** Hosts hide a dot file, and serve an index as its folder's page. */
const NOT_SERVED_AS_IS = /^(\.|index\.html?$)/i;

export function inputBlocks(listing: Listing, context: RenderContext): Element[] {
  return [...fileLinks(listing, context), ...stdinBlock(listing, context)];
}

/** A link for each file, and a ZIP for each folder. */
export function fileLinks(
  listing: Listing,
  { book, assets, base }: RenderContext,
  code = programOf(listing),
): Element[] {
  const read = ({ file }: InputFile): Buffer => readFileSync(join(book.root, file));
  const entries = Map.groupBy(neededInputs(listing.files, code), ({ name }) => name.replace(/\/.*/, '/'));
  const links = [...entries].map(([label, files]) => {
    const single = label.endsWith('/') || NOT_SERVED_AS_IS.test(label) ? undefined : files[0];
    const download = single ? label : `${label.replace(/^\.+|\/$/g, '')}.zip`;
    const content = single ? read(single) : zipFiles(files.map((input) => [input.name, read(input)]));
    return h('a', { href: urlOf(base, assets.addInput(download, content)), download }, h('code', label));
  });
  if (links.length === 0) return [];
  const line = h('p.target', [
    book.config.strings.inputFiles,
    ...links.flatMap((link, index) => [index > 0 ? ', ' : ' ', link]),
  ]);
  return [h('div.listing-bar', { dataPagefindIgnore: '' }, line)];
}

function stdinBlock({ stdin }: Listing, { book }: RenderContext): Element[] {
  if (!stdin) return [];
  const name = book.config.strings.standardInput;
  return [
    h('div.listing-bar', { dataPagefindIgnore: '' }, h('p.target', name)),
    h(
      'pre.output',
      { dataLanguage: 'stdin', tabIndex: 0, role: 'group', ariaLabel: name },
      h('samp', stdin.replace(/\n$/, '')),
    ),
  ];
}
