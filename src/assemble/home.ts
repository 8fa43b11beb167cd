import type { RootContent } from 'mdast';
import type { Showcase } from '../book/showcase.ts';
import { KINDS } from '../exercises/parse-exercises.ts';
import type { RenderContext } from '../render/context.ts';
import { renderMarkdown } from '../render/markdown.ts';
import { format } from '../shared/format.ts';
import { markForeignCode } from './foreign-code.ts';
import { linkTo } from './link-to.ts';
import type { HomeParts, Site } from './model.ts';

export async function homeParts(
  { exercises, overrides }: Pick<Site, 'exercises' | 'overrides'>,
  context: RenderContext,
): Promise<HomeParts> {
  const { showcase, config } = context.book;
  const kinds = [...KINDS].flatMap(([id, { name, summary }]) => {
    const own = exercises.filter(({ kind }) => kind === id);
    if (!own[0]) return [];
    return { name: config.strings[name], summary: config.strings[summary], count: own.length, url: own[0].url };
  });
  return { kinds, showcase: showcase && (await renderShowcase(showcase, overrides.includes('Home'), context)) };
}

async function renderShowcase(
  { chapter, fence }: Showcase,
  isInCustomHome: boolean,
  context: RenderContext,
): Promise<HomeParts['showcase']> {
  const { strings } = context.book.config;
  const { listing, numbered } = fence.data ?? {};
  // A listing's number means nothing outside its chapter, so the caption becomes a plain paragraph.
  const nodes: RootContent[] = [{ ...fence, data: { ...fence.data, numbered: undefined } }];
  if (numbered?.caption) nodes.unshift({ type: 'paragraph', children: numbered.caption });
  const html = await renderMarkdown(chapter, nodes, context, { isOnOtherPage: true });
  const fails = listing?.claim === 'rejected' || listing?.claim === 'throws';
  const invitation = format(fails ? strings.showcaseMend : strings.showcaseChange, { edit: strings.edit });
  return {
    // The route marks all of a custom home page, and would take a listing that is already marked for an imitation.
    html: isInCustomHome ? html : markForeignCode(html, strings, 'copy'),
    invitation: listing && context.editors.has(listing) ? invitation : undefined,
    source: linkTo(chapter, context, numbered?.id),
  };
}
