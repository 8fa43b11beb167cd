import { posix } from 'node:path';
import type { Element } from 'hast';
import { h } from 'hastscript';
import { urlOf } from '../book/urls.ts';
import type { Listing } from '../book/listings/listing.ts';
import { imageSize } from '../prove/image-format.ts';
import type { Verdict } from '../prove/result.ts';
import { type Markup, type Printed, printedBlocks, streamBlock } from '../shared/output-markup.ts';
import type { Strings } from '../shared/strings/index.ts';
import type { RenderContext } from './context.ts';

const element: Markup<Element>['element'] = (tag, attributes, children) => h(tag, attributes, children);

/** What the compiler and the program really printed. */
export function verdictOutputs(verdict: Printed, strings: Strings): Element[] {
  return printedBlocks(verdict, { element, text: (name) => strings[name] });
}

export function outputBlock(stream: string, name: string, text: string): Element[] {
  return streamBlock(stream, name, text, { element, text: () => name });
}

/** The picture that the program really wrote. */
export function imageBlock({ image }: Listing, verdict: Verdict, { assets, base }: RenderContext): Element | undefined {
  if (!image || verdict.image === undefined) return undefined;
  const data = Buffer.from(verdict.image, 'base64');
  const src = urlOf(base, assets.add(posix.basename(image.name), data));
  return h('div.output-image', { dataStream: 'image' }, h('img', { src, alt: image.alt, ...imageSize(data) }));
}
