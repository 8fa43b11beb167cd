import type { Element, ElementContent, Root as HastRoot } from 'hast';
import { toHtml } from 'hast-util-to-html';
import type { Code, Root, RootContent } from 'mdast';
import rehypeRaw from 'rehype-raw';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import { contains } from '../book/markdown/walk.ts';
import type { Page } from '../book/page/page.ts';
import { format } from '../shared/format.ts';
import type { Strings } from '../shared/strings/index.ts';
import type { RenderContext } from './context.ts';
import { bookHandlers } from './handlers.ts';
import { rehypeLinks } from './links.ts';
import { listingBox } from './listing.ts';
import { rehypePrefixIds } from './prefix-ids.ts';
import { rehypeReleaseVerbatim } from './verbatim.ts';

export type RenderNodes = (nodes: RootContent[]) => ElementContent[];

export interface RenderOptions {
  /** Another page shows the text, as the glossary does. */
  isElsewhere?: boolean;
  /** Goes before every id, for text that shares a page with other text. */
  idPrefix?: string;
  /** Arranges parts of the nodes in markup of its own. */
  layout?: (render: RenderNodes) => Element;
}

/** Renders some or all of a page's nodes. */
export async function renderMarkdown(
  page: Page,
  nodes: RootContent[],
  context: RenderContext,
  { isElsewhere = false, idPrefix, layout }: RenderOptions = {},
): Promise<string> {
  const { strings, smartQuotes } = context.book.config;
  const tree: Root = { type: 'root', children: nodes };
  const fences: Code[] = [];
  const captions: RootContent[] = [];
  visit(tree, (node) => {
    if (node.type !== 'code' && node.type !== 'paragraph') return;
    if (node.type === 'code') fences.push(node);
    if (node.data?.numbered?.caption) captions.push({ type: 'paragraph', children: node.data.numbered.caption });
  });
  const allText: Root = { type: 'root', children: [...nodes, ...captions] };
  if (smartQuotes) await curlQuotes(allText);

  const listings = new Map<Code, Element>();
  for (const fence of fences) {
    if (fence.data?.listing) listings.set(fence, await listingBox(fence.data.listing, context));
  }

  const hast = await unified()
    .use(remarkRehype, {
      allowDangerousHtml: true,
      handlers: {
        ...bookHandlers(context, listings),
        ...(layout && { root: (state) => layout((children) => state.all({ type: 'root', children })) }),
      },
      footnoteLabel: strings.footnotes,
      footnoteBackLabel: (index) => format(strings.backToReference, { number: index + 1 }),
    })
    // Parsing the page again as HTML is slow, so it is done only where the author wrote some.
    .use(contains(allText, 'html') ? [[rehypeRaw, { passThrough: ['verbatim'] }]] : [])
    .use(() => (html: HastRoot) => context.transform?.(html, page))
    .use(rehypeLinks, { page, isElsewhere, context })
    .use(idPrefix ? [[rehypePrefixIds, idPrefix]] : [])
    .use(rehypeNameTasks, strings)
    .use(rehypeReleaseVerbatim)
    .run(tree);
  return toHtml(hast, { allowDangerousHtml: true });
}

async function curlQuotes(tree: Root): Promise<void> {
  const { default: remarkSmartypants } = await import('remark-smartypants');
  await unified().use(remarkSmartypants, { dashes: false, backticks: false, ellipses: false }).run(tree);
}

function rehypeNameTasks(strings: Strings): (tree: HastRoot) => void {
  return (tree) =>
    visit(tree, { tagName: 'input' }, ({ properties }) => {
      if (properties.type === 'checkbox' && properties.disabled) {
        properties.ariaLabel = properties.checked ? strings.taskDone : strings.taskOpen;
      }
    });
}
