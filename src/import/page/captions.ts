// `<Listing number caption file-name>` around a fence is the markup of the `trpl-listing` preprocessor.
import type { Code } from 'mdast';
import { visit } from 'unist-util-visit';
import { spanOf } from '../mdbook/markdown.ts';
import type { Draft } from './draft.ts';
import type { Tag } from './tags.ts';

export type Meta = Record<string, string | undefined>;

export interface Captions {
  meta: Map<Code, Meta>;
  /** The tags that are not part of such a wrapper. */
  otherTags: Tag[];
}

/** Removes the `<Listing>` wrappers, and returns their attributes as metadata for each fence. */
export function extractCaptions(draft: Draft, tags: Tag[], anchors: Set<string>): Captions {
  const fences: Code[] = [];
  visit(draft.tree, 'code', (node) => void (/^(```|~~~)/.test(draft.slice(spanOf(node))) && fences.push(node)));
  const meta = new Map<Code, Meta>();
  const taken = new Set<Tag>();
  const wrappers = tags.filter(({ name }) => name === 'Listing');

  for (const [index, open] of wrappers.entries()) {
    const close = wrappers[index + 1];
    if (open.closes || !close?.closes) continue;
    const inside = fences.filter((it) => spanOf(it).start >= open.end && spanOf(it).end <= close.start);
    const [first, last] = [inside[0], inside.at(-1)];
    const { number, caption, 'file-name': title } = open.attributes;
    const id = number && !anchors.has(`listing-${number}`) ? `listing-${number}` : undefined;
    if (!first || !last) continue;
    if (id) anchors.add(id);
    meta.set(first, { title });
    meta.set(last, { ...meta.get(last), id, number, caption });

    const after = /^[ \t]*(\n[ \t>]*)*/.exec(draft.text.slice(open.end))?.[0] ?? '';
    const before = draft.slice({ start: spanOf(last).end, end: close.start });
    draft.replace({ start: open.start, end: open.end + after.length }, '');
    draft.replace({ start: /^[\s>]*$/.test(before) ? spanOf(last).end : close.start, end: close.end }, '');
    taken.add(open).add(close);
  }
  return { meta, otherTags: tags.filter((tag) => !taken.has(tag)) };
}
